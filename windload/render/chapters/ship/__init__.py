"""A ship in the report."""
