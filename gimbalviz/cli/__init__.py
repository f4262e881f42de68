"""Internal: the commands, one module each."""
