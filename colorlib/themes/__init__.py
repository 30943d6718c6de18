"""What the colours of a terminal look like: the built-in themes, and the files of users."""
