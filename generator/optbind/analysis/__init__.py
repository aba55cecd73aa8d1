"""Records to IR: the meaning of cells and descriptions, and checks on the result."""
