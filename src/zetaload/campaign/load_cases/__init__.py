"""What the turbine does in its life: the load cases, their variants, and how often each occurs."""
