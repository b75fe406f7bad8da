"""A free-standing mast, chimney or lattice tower."""
