"""Live sensors: links that give bytes, and a decoder that reads their lines as a recording's are read."""
