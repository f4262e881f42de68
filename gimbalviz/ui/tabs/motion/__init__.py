"""The Motion tab: keyframes, and three ways between them."""
