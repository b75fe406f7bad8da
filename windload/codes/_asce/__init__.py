"""The parts of ASCE 7 that its editions share. Each edition's module publishes them."""
