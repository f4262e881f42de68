"""Reads a rotation from whatever text was pasted. It is matched against patterns, never evaluated."""
