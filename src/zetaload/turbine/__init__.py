"""Turbine definitions, their importers and the shipped turbines."""
