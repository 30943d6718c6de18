"""The calls that colorlib adds to those of curses."""
