"""The kinds of structure, a package each. `base` says what a kind must answer."""
