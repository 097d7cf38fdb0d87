"""The SQLite store of results and provenance."""
