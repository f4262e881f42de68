"""Draws a picture with OpenGL, in a widget or off screen."""
