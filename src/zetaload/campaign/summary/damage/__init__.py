"""What follows from the kept cycles: damage and life, Markov matrices, roses and slow cycles; and the extremes."""
