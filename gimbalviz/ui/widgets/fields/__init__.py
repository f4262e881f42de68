"""Controls for entering an angle or a frame."""
