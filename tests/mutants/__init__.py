"""Single errors that `verify` and the tests must both catch. `make mutants` runs them."""
