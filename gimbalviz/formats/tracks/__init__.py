"""Recordings: tables and BVH files, in and out."""
