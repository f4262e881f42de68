"""Scene and lesson files."""
