"""Pictures of a code."""
