"""A rigid body made of boxes, cylinders, lattices and point areas."""
