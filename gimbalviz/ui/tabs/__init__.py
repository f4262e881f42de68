"""The tabs of the drawer. Each is imported and built when it is first opened."""
