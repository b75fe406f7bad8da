"""From wind and area to forces and their spectra, for any kind of structure."""
