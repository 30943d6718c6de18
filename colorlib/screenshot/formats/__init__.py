"""The files that a screenshot is saved as."""
