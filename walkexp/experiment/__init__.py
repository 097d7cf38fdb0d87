"""Specs, the runner and the store."""
