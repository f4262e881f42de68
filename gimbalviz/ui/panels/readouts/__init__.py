"""The panels that show the pose in numbers and charts."""
