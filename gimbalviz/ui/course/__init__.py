"""Runs a lesson in the window."""
