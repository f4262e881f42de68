"""A live sensor as a hand on the gimbal. Its poses are upright: x is forward, y to the left and z up."""
