"""Internal: questions asked about rotations. No Qt."""
