"""Apart from the checks, so that catching it costs a command no imports."""


class CannotDraw(RuntimeError):
    """This machine cannot open the window. The message gives the remedy."""
