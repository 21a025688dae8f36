"""The config model, case identity and one function per workflow step."""
