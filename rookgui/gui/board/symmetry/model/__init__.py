"""What the Symmetry view shows, says and changes. Nothing here imports Qt."""
