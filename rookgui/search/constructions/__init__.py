"""Codes that theorems give at once."""
