"""The solvers, which turn a wind box and a turbine into load series."""
