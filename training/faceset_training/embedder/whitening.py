"""A linear map that damps the ways in which drawings of one character differ, and series too."""

import numpy as np

from ..arrays import Array

# Mean variances added to each direction's own, which a few thousand heads estimate badly.
SHRINKAGE = 1.0
# What all heads of a series share is its style, which tells none of them apart.
STYLE_WEIGHT = 1.0


def _means(features: Array, groups: Array) -> Array:
    """For each row, the mean of its group."""
    names, places = np.unique(groups, return_inverse=True)
    return np.stack([features[groups == name].mean(0) for name in names])[places]


def fit_map(features: Array, labels: Array, series: Array, dimensions: int) -> Array:
    """Whitens the unwanted spread, then keeps the directions of most spread within a series."""
    styles = _means(features, series)
    within = np.cov((features - _means(features, labels)).T)
    variances, directions = np.linalg.eigh(within + STYLE_WEIGHT * np.cov(styles.T))
    whiten = directions / np.sqrt(variances + SHRINKAGE * within.diagonal().mean() + 1e-9)
    _, axes = np.linalg.eigh(np.cov(((features - styles) @ whiten).T))
    return np.asarray(whiten @ axes[:, ::-1][:, :dimensions])
