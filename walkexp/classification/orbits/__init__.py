"""Deciding whether the orbit of a model is finite (`sec:orbit`)."""
