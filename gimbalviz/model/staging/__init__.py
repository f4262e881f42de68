"""What is drawn on the stage besides the scene itself."""
