"""Many variants of one case, on local workers or a cluster."""
