"""Finds repeats of one drawing without any learned model, so that no embedder is favoured."""

from dataclasses import dataclass

import cv2
import numpy as np

from ..arrays import Array, Image
from .heads import Head

SAME_THUMBNAIL = 0.9
SHARED_KEYPOINTS = 14


@dataclass
class Fingerprint:
    thumbnail: Array
    points: Array
    descriptors: Array


def fingerprint(image: Image) -> Fingerprint:
    grey = cv2.cvtColor(image, cv2.COLOR_RGB2GRAY)
    thumbnail = cv2.resize(grey, (24, 24), interpolation=cv2.INTER_AREA).ravel().astype(float)
    thumbnail -= thumbnail.mean()
    keypoints, descriptors = cv2.SIFT.create(120).detectAndCompute(grey, None)
    points = np.array([keypoint.pt for keypoint in keypoints], np.float32)
    return Fingerprint(thumbnail / (np.linalg.norm(thumbnail) + 1e-9), points, descriptors)


def same_drawing(first: Fingerprint, second: Fingerprint) -> bool:
    if first.thumbnail @ second.thumbnail > SAME_THUMBNAIL:
        return True
    if min(len(first.points), len(second.points)) < SHARED_KEYPOINTS:
        return False
    # SIFT descriptors all have the same length, so their products rank like distances.
    distances = 2 * 512**2 - 2 * first.descriptors @ second.descriptors.T
    best, runner_up = np.partition(distances, 1, axis=1)[:, :2].T
    clear = best < 0.64 * runner_up
    if clear.sum() < SHARED_KEYPOINTS:
        return False
    _, inliers = cv2.estimateAffinePartial2D(
        first.points[clear], second.points[distances.argmin(1)[clear]], ransacReprojThreshold=2
    )
    return int(inliers.sum()) >= SHARED_KEYPOINTS


def without_duplicates(heads: list[Head]) -> list[Head]:
    """Keeps the first of each character's repeats, also if rescaled, shifted or mirrored."""
    seen: dict[str, list[Fingerprint]] = {}
    kept = []
    for head in heads:
        views = fingerprint(head.crop), fingerprint(cv2.flip(head.crop, 1))
        earlier = seen.setdefault(head.character, [])
        if not any(same_drawing(view, other) for other in earlier for view in views):
            kept.append(head)
        earlier.append(views[0])
    return kept
