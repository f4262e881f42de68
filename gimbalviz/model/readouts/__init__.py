"""The numbers and words that follow from a scene."""
