"""The panels that take rotations as text, say how it is to be read, and copy it as code."""
