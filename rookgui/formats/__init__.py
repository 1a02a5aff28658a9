"""One module for each file format, and the reader that tells them apart."""
