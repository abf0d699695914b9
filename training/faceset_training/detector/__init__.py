"""The anime face detector."""
