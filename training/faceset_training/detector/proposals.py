"""Picks the boxes that the checker learns from: faces, and the proposer's worst mistakes."""

from dataclasses import dataclass
from random import Random

import numpy as np

from ..arrays import Array, Boxes
from ..boxes import areas, as_boxes, intersections, ious, sizes, suppress
from .mosaic import Sample

FACES_IN_A_BATCH = 22
BATCH = 44


@dataclass
class Proposal:
    sample: int
    box: Array
    score: float
    face: Array | None = None
    """The true box, then its row of eyes."""


def _shaken(faces: Boxes, rng: Random) -> Boxes:
    noise = as_boxes([[rng.gauss(0, 0.09) for _ in range(4)] for _ in faces])
    return as_boxes(faces + noise * sizes(faces)[:, None])


def _judged(index: int, sample: Sample, cells: Boxes, scores: Array, rng: Random) -> list[Proposal]:
    best = np.argsort(-scores, kind="stable")[:100]
    best = best[suppress(cells[best], scores[best], 0.35)][:24]
    boxes = as_boxes([*cells[best], *_shaken(sample.faces, rng)])
    ranks = [*scores[best], *[-np.inf] * len(sample.faces)]
    doubts = (intersections(boxes, sample.ignored).max(1, initial=0) > 0.3 * areas(boxes)).tolist()
    proposals = []
    for box, rank, overlaps, doubt in zip(
        boxes, ranks, ious(boxes, sample.faces), doubts, strict=True
    ):
        if overlaps.max(initial=0) > 0.38:
            truth = np.hstack([sample.faces, sample.eyes])[overlaps.argmax()]
            proposals.append(Proposal(index, box, rank, truth))
        elif overlaps.max(initial=0) < 0.25 and not doubt:
            proposals.append(Proposal(index, box, rank))
    return proposals


def pick_proposals(
    samples: list[Sample], boxes: Array, scores: Array, rng: Random
) -> list[Proposal]:
    """In the order of the samples."""
    judged = [p for i, s in enumerate(samples) for p in _judged(i, s, boxes[i], scores[i], rng)]
    faces = [p for p in judged if p.face is not None]
    faces = rng.sample(faces, min(len(faces), FACES_IN_A_BATCH))
    others = sorted((p for p in judged if p.face is None), key=lambda p: -p.score)
    return sorted((faces + others)[:BATCH], key=lambda p: p.sample)
