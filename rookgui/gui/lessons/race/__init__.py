"""Two runs of the annealer, side by side, from the same random start."""
