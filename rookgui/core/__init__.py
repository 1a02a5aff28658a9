"""Spaces, codes, verification and bounds: numpy and plain data."""
