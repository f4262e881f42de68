"""Internal: conventions, conversions, both solutions, the nearest one, and lock. NumPy only."""
