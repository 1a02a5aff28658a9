"""Codes that outlast a search: the user's best, and the shipped catalog."""
