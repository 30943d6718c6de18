"""A screen as a value: its comparison, contrast, formats and recordings. It starts no program."""
