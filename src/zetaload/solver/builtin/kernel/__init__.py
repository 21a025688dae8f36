"""The time step, compiled with numba. Only `loader` imports this package, and not if its machine code is stored.

All quantities are in SI units and radians. The records that these functions work on are described in `state`.
"""

WHOLE = True
"""`build` clears this for a turbine on land with the built-in controller. numba then skips a third of the code."""
