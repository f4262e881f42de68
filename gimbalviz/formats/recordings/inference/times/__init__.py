"""Finds when each sample was taken: the columns, their unit, and the seconds."""
