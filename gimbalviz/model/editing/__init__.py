"""Changes to scenes, their history, and the workspace that holds them."""
