"""The linked pictures: the matrix, the syndromes or orbits, and the board."""
