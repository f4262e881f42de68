"""The scene, and the values that it is made of."""
