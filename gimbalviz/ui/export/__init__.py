"""Saves the stage as a picture or an animation."""
