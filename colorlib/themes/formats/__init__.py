"""One reader for each terminal's files. Each takes a `Source` and returns its `Settings`."""
