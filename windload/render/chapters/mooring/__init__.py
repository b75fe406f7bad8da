"""A mooring in the report."""
