"""Closed forms that users state: reading them, expanding them, and checking them against terms."""
