"""A ship, loaded through its wind coefficients."""
