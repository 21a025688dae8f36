"""What a turbine at sea stands on, and the waves that load it."""
