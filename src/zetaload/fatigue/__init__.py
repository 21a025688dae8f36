"""Cycles and DELs, lifetime weighting, equivalent stability and seed uncertainty."""
