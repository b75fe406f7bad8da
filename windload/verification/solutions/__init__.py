"""Textbook solutions, which give `verify` and the tests their expected values. Plain SI.

They import nothing from the rest of windload, so that no error of the product's can reach both sides of a row.
"""
