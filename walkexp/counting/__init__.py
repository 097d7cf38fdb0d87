"""Counting walks: modulo primes, exactly, or in scaled floating point."""
