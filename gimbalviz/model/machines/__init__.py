"""The real machines. catalogue.py lists them."""
