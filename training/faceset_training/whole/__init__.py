"""The signature of an entire picture, for projects without faces."""
