"""Retrieval and grouping figures for unit-length embeddings."""

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage

from ..arrays import Array

THRESHOLDS = np.arange(0.05, 0.96, 0.01).round(2)


def _ranked_matches(embeddings: Array, labels: Array) -> Array:
    """For each sample that has a match: whether its nearest, second nearest... is one."""
    similarities = embeddings @ embeddings.T
    np.fill_diagonal(similarities, -np.inf)
    matches = labels[np.argsort(-similarities, axis=1)[:, :-1]] == labels[:, None]
    return np.asarray(matches[matches.any(1)])


def recall_at_one(embeddings: Array, labels: Array) -> float:
    return float(_ranked_matches(embeddings, labels)[:, 0].mean())


def mean_average_precision(embeddings: Array, labels: Array) -> float:
    matches = _ranked_matches(embeddings, labels)
    precisions = matches.cumsum(1) / np.arange(1, matches.shape[1] + 1)
    return float(((precisions * matches).sum(1) / matches.sum(1)).mean())


def grouping_quality(embeddings: Array, labels: Array, distances: Array) -> Array:
    """B-cubed precision and recall of average-linkage groups, a row for each distance."""
    tree = linkage(embeddings, "average", "cosine")
    same = labels[:, None] == labels
    rows = []
    for distance in distances:
        groups = fcluster(tree, distance, "distance")
        together = groups[:, None] == groups
        right = (same & together).sum(1)
        rows.append([(right / together.sum(1)).mean(), (right / same.sum(1)).mean()])
    return np.array(rows)


def match_rates(embeddings: Array, labels: Array, similarities: Array) -> Array:
    """The shares of matching and of other pairs that are accepted, a row for each similarity."""
    first, second = np.triu_indices(len(labels), 1)
    accepted = (embeddings @ embeddings.T)[first, second] >= similarities[:, None]
    same = labels[first] == labels[second]
    return np.column_stack([accepted[:, same].mean(1), accepted[:, ~same].mean(1)])


def _best_thresholds(embeddings: Array, labels: Array) -> Array:
    """The best F1 for groups. For matches, a wrong pair costs three times a missed one."""
    precision, recall = grouping_quality(embeddings, labels, THRESHOLDS).T
    right, wrong = match_rates(embeddings, labels, THRESHOLDS).T
    return THRESHOLDS[
        [(precision * recall / (precision + recall)).argmax(), (right - 3 * wrong).argmax()]
    ]


def fit_thresholds(sets: list[tuple[Array, Array]]) -> dict[str, float]:
    """The median over the sets, so that one series in an unusual style does not decide."""
    distance, similarity = np.median([_best_thresholds(*one) for one in sets], 0).round(2)
    return {"groupDistance": float(distance), "matchSimilarity": float(similarity)}
