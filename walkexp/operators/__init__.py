"""Recurrences, differential and algebraic equations, over Z or modulo a prime."""

from typing import Literal

Kind = Literal["recurrence", "ode", "algebraic"]
