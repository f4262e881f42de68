"""What the views show and act on: the store, and the few services round it."""
