"""The user's OpenFAST as a solver: its deck, its runs and its output files."""
