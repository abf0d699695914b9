"""Runs a peer's t-SNE with its default settings, or scores a layout. Prints one line of JSON.

tsne.py scikit-learn|openTSNE VECTORS LENGTH CORES
tsne.py score VECTORS LENGTH LAYOUT

Needs scikit-learn and openTSNE. The files hold float32 rows.
"""

import json
import sys
import time

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[np.float32]
SCORED_ROWS = 5000
NEIGHBOURHOODS = (5, 30)


def trustworthiness(vectors: Rows, layout: Rows) -> dict[int, float]:
    """scikit-learn's measure without its N x N matrix: up to 5,000 rows, each ranked against all the others."""
    from sklearn.neighbors import NearestNeighbors

    count = len(vectors)
    rows = np.random.default_rng(0).permutation(count)[:SCORED_ROWS]
    near = NearestNeighbors(n_neighbors=max(NEIGHBOURHOODS)).fit(layout).kneighbors(return_distance=False)
    ranks = []
    for block in np.array_split(rows, 20):
        for row, distances in zip(block, -vectors[block] @ vectors.T):
            distances[row] = np.inf
            ranks.append(1 + np.searchsorted(np.sort(distances), distances[near[row]]))
    return {
        k: 1 - 2 * float(np.maximum(np.array(ranks)[:, :k] - k, 0).mean()) / (2 * count - 3 * k - 1)
        for k in NEIGHBOURHOODS
    }


def run_peer(name: str, vectors: Rows, cores: int) -> tuple[Rows, float]:
    import openTSNE
    from sklearn.manifold import TSNE

    began = time.perf_counter()
    if name == "openTSNE":
        layout = openTSNE.TSNE(n_jobs=cores, random_state=0).fit(vectors)
    else:
        layout = TSNE(n_jobs=cores, random_state=0).fit_transform(vectors)
    return np.asarray(layout, dtype=np.float32), time.perf_counter() - began


def main(action: str, vectors_file: str, length: str, argument: str) -> None:
    vectors = np.fromfile(vectors_file, dtype=np.float32).reshape(-1, int(length))
    if action == "score":
        layout, seconds = np.fromfile(argument, dtype=np.float32).reshape(len(vectors), -1), 0.0
    else:
        layout, seconds = run_peer(action, vectors, int(argument))
    print(json.dumps({"seconds": seconds, "trustworthiness": trustworthiness(vectors, layout)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
