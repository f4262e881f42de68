"""Widgets that show words."""
