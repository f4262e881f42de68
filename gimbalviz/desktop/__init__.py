"""Internal: gets a display, Qt and OpenGL going, or says plainly what is missing."""

# How the stage reaches the window: by whichever suits, in an OpenGL widget, or as an image drawn off screen.
RENDERERS = ("automatic", "gpu", "image")
