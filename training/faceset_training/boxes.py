"""Box geometry."""

import numpy as np

from .arrays import Array, Boxes


def as_boxes(rows: object) -> Boxes:
    return np.asarray(rows, np.float32).reshape(-1, 4)


def areas(boxes: Boxes) -> Array:
    return np.asarray((boxes[:, 2:] - boxes[:, :2]).clip(0).prod(1))


def sizes(boxes: Boxes) -> Array:
    """A face's size is the longer side of its box."""
    return np.asarray((boxes[:, 2:] - boxes[:, :2]).max(1))


def intersections(first: Boxes, second: Boxes) -> Array:
    near = np.maximum(first[:, None, :2], second[None, :, :2])
    far = np.minimum(first[:, None, 2:], second[None, :, 2:])
    return np.asarray((far - near).clip(0).prod(2))


def ious(first: Boxes, second: Boxes) -> Array:
    shared = intersections(first, second)
    return np.asarray(shared / (areas(first)[:, None] + areas(second)[None] - shared + 1e-9))


def suppress(boxes: Boxes, scores: Array, max_iou: float) -> list[int]:
    """Greedy non-maximum suppression: the indices that survive, best first."""
    kept: list[int] = []
    order = np.argsort(-scores)
    while len(order):
        kept.append(int(order[0]))
        order = order[1:][ious(boxes[order[:1]], boxes[order[1:]])[0] <= max_iou]
    return kept
