"""A case, its run and its results: the only package that knows every subject."""
