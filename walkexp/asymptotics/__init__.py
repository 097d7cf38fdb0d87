"""How the terms of a series grow: from theorems, from a solution, and from the terms alone."""
