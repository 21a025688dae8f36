"""Similarity functions, wind profiles and turbulence levels, as pure functions."""
