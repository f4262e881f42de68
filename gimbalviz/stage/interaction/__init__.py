"""Finds what the pointer holds, and what a drag does to it."""
