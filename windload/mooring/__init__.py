"""A floating structure on lines, ropes and fenders: statics, low-frequency motion and limits."""
