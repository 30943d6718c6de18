"""One screen: its parts wired together, its frames, and its hold on the terminal."""
