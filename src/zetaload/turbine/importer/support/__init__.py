"""What the tower stands on: a monopile from SubDyn, or a floater from HydroDyn and MoorDyn."""
