"""The best chance of covering a random word, with a given number of codewords."""
