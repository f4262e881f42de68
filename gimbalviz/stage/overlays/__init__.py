"""What can be added to the machine in a picture."""
