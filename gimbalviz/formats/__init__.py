"""Internal: text and files, in and out. No Qt."""
