"""The time step, compiled with numba. Only `zetaload.solver.compiled` imports this package, and only to compile it."""
