"""Internal: the scene, the edits to it, and their history. No Qt."""
