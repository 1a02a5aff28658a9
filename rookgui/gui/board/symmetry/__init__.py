"""The Symmetry view of the Board page: the matrix method of section 4, and the orbits of a group."""
