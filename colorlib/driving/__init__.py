"""Run a program with no terminal, and drive it."""
