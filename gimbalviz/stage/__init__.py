"""Internal: draws a scene with OpenGL."""
