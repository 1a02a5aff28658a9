"""A search with no symmetry for a few words with wide balls, which is too large a graph to hold."""
