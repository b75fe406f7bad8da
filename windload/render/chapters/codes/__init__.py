"""The structural codes in the report."""
