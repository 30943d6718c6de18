"""Errors, arguments, escapes, key codes and the other helpers that every part may use."""
