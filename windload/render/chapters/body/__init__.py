"""A rigid body in the report."""
