"""What there is to say about how a recording was read."""
