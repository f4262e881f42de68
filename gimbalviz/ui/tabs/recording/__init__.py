"""The Recording tab: a file's motion, and how it was read."""
