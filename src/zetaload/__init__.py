"""Lifetime fatigue loads of a wind turbine, with atmospheric stability counted."""

__version__ = "0.1.0"
