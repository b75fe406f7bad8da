"""A mast's hand calculations."""
