"""Put characters, lines and backgrounds in the cells of a window, and read them back."""
