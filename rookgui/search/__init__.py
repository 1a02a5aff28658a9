"""Searches for small codes. A request goes in and a stream of snapshots comes out."""
