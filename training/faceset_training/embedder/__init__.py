"""The anime head embedder."""
