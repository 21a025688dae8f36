"""Spectra, coherence and synthesis; the wind box and its file formats."""
