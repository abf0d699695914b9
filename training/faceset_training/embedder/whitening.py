"""A linear map that damps the ways in which drawings of one character differ."""

import numpy as np

from ..arrays import Array

# Mean variances added to each direction's own, which a few thousand heads estimate badly.
SHRINKAGE = 2


def fit_map(features: Array, labels: Array, dimensions: int) -> Array:
    """Whitens the spread within characters, then keeps the directions of most spread."""
    within = np.vstack(
        [features[labels == k] - features[labels == k].mean(0) for k in np.unique(labels)]
    )
    variances, directions = np.linalg.eigh(within.T @ within / len(within))
    whiten = directions / np.sqrt(variances + SHRINKAGE * variances.mean() + 1e-9)
    _, axes = np.linalg.eigh(np.cov((features @ whiten).T))
    return np.asarray(whiten @ axes[:, ::-1][:, :dimensions])
