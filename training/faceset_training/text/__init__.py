"""Finds text that is laid over a picture."""
