"""The user's own 3-D models."""
