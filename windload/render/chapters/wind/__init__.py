"""The design wind and the data behind it in the report."""
