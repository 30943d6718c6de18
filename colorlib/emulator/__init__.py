"""From a program's bytes to a frame, and the answers to its queries."""
