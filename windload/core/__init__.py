"""What every subject rests on: units, words, errors, notices, steps, checks and shared numerics."""
