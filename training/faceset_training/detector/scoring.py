"""Recall and precision of detections."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Boxes
from ..boxes import ious, sizes
from ..pictures import Picture

MATCH_IOU = 0.4
SMALLEST_SCORED = 24


@dataclass
class Tally:
    found: int = 0
    missed: int = 0
    false: int = 0

    def add(self, picture: Picture, detections: Boxes) -> None:
        """Takes detections best first. Tiny faces and ignored regions count neither way."""
        scored = sizes(picture.faces) >= SMALLEST_SCORED
        taken = np.zeros(len(picture.faces), bool)
        excused = ious(detections, picture.ignored).max(1, initial=0) >= MATCH_IOU
        for overlaps, is_excused in zip(ious(detections, picture.faces), excused, strict=True):
            free = np.where(taken, 0, overlaps)
            if free.max(initial=0) >= MATCH_IOU:
                taken[free.argmax()] = True
            elif not is_excused:
                self.false += 1
        self.found += int((taken & scored).sum())
        self.missed += int((~taken & scored).sum())

    @property
    def recall(self) -> float:
        return self.found / max(1, self.found + self.missed)

    @property
    def precision(self) -> float:
        return self.found / max(1, self.found + self.false)
