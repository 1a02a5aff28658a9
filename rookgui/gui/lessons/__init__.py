"""Guided lessons, and the race of two cooling schedules."""
