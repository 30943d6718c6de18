"""Bytes in and out: a POSIX tty, a stream or memory; key and mouse decoding; the clock."""
