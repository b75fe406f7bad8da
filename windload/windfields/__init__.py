"""Simulated turbulence: wind fields, and ensembles of gusts for the time domain."""
