"""Lower bounds by computation: a search through cases, each closed by a linear programme."""
