"""Simulated wind fields and response in time in the report."""
