"""Recurrences, differential and algebraic equations, over Z or modulo a prime."""
