"""Screens for the ways in which a mast may fail that its checks do not cover."""
