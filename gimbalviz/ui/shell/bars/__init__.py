"""The menus, and the strips above and below the stage."""
