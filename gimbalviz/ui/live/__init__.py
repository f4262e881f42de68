"""A live sensor in the window: the Connect window, and the controls under the stage."""
