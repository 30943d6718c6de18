"""Run a program with no terminal, and turn its output back into a screen."""
