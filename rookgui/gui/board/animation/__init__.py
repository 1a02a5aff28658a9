"""A run as an animated GIF."""
