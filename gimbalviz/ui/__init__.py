"""Internal: the window, its panels and its drawer."""
