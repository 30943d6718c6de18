"""Cells, the rule that combines their colours, drawing, pads and panels. No escape sequences.

The methods take the stdlib's argument forms themselves: a wrapper around `addstr` would cost
more than the drawing.
"""
