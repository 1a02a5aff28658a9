"""The window's three pages."""
