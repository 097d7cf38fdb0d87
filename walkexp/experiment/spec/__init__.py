"""Specs: from YAML text to validated experiments."""
