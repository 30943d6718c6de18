"""From the frame shown and the frame wanted to the fewest bytes. No I/O.

Output is built as text. Capability bytes past ASCII travel in it as surrogate escapes.
"""
