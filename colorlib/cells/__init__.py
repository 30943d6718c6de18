"""A grid of cells; widths and marks. It knows no window, cursor or colour."""
