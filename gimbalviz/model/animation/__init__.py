"""Films, as functions from the fraction played to a scene."""
