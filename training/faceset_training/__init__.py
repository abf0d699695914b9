"""Recipes for the models that Faceset ships."""
