"""Structural mechanics on plain SI arrays. Nothing here knows a case's tables."""
