"""How the gimbal and each machine are drawn, in a module of its name."""
