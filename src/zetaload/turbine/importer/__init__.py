"""From an OpenFAST deck to a turbine for the built-in solver."""
