"""Controls that know nothing about scenes."""
