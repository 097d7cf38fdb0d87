"""A run as one file, and merging such a file into another store."""
