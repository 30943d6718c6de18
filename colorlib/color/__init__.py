"""A screen's colour state, RGB colours, and the fitting of one to the other. No I/O."""
