"""The parts of EN 1991-1-4. `windload.codes.en1991_1_4` publishes them."""
