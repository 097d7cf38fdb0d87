"""Guessing recurrences, differential equations and algebraic equations from terms."""
