"""A mast in the report."""
