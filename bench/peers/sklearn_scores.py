"""The verification, retrieval and clustering figures, by scikit-learn."""

import json
import sys

import numpy as np
from numpy.typing import NDArray
from sklearn import metrics
from sklearn.cluster import KMeans
from sklearn.model_selection import PredefinedSplit
from sklearn.neighbors import NearestNeighbors


def best_threshold(same: NDArray[np.bool_], similarity: NDArray[np.float64]) -> float:
    far, tar, cuts = metrics.roc_curve(same, similarity, drop_intermediate=False)
    best = int(np.argmax(np.rint(tar * same.sum() - far * (~same).sum())))
    return float(cuts[best : best + 2].mean())


def verification(same: NDArray[np.bool_], similarity: NDArray[np.float64], folds: list[int]) -> dict[str, float]:
    accepted = np.zeros_like(same)
    accuracies = []
    for others, fold in PredefinedSplit(folds).split():
        accepted[fold] = similarity[fold] >= best_threshold(same[others], similarity[others])
        accuracies.append(metrics.accuracy_score(same[fold], accepted[fold]))
    far, tar, _ = metrics.roc_curve(same, similarity, drop_intermediate=False)
    return {
        "accuracy": float(np.mean(accuracies)),
        "deviation": float(np.std(accuracies)),
        "precision": metrics.precision_score(same, accepted),
        "recall": metrics.recall_score(same, accepted),
        "auc": metrics.roc_auc_score(same, similarity),
        "threshold": best_threshold(same, similarity),
        **{f"TAR at {rate}": float(tar[far <= rate].max()) for rate in (0.1, 0.01, 0.001)},
    }


def main() -> None:
    request = json.load(sys.stdin)
    labels = np.array(request["labels"])
    vectors = np.array(request["vectors"]).reshape(len(labels), -1)
    nearest = NearestNeighbors(n_neighbors=20, metric="cosine").fit(vectors).kneighbors(return_distance=False)
    hits = labels[nearest] == labels[:, None]
    clusters = KMeans(len(set(labels)), n_init=50, random_state=0).fit_predict(vectors)
    answer = {
        **verification(np.array(request["same"]), np.array(request["similarity"]), request["folds"]),
        **{f"Recall@{rank}": float(hits[:, :rank].any(1).mean()) for rank in (1, 10, 20)},
        "NMI of the same clusters": metrics.normalized_mutual_info_score(labels, request["clusters"]),
        "NMI after its own k-means": metrics.normalized_mutual_info_score(labels, clusters),
    }
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
