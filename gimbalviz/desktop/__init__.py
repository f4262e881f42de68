"""Internal: gets a display, Qt and OpenGL going, or says plainly what is missing."""
