"""Draws batches in which drawing style does not give the character away."""

from collections import defaultdict
from dataclasses import dataclass
from random import Random

import numpy as np

from ..arrays import Array, Image
from .crop import SIZE, resize
from .heads import Head
from .views import Dye, view

PAIRS = 32
PAIRS_OF_A_SERIES = 8
DYED_SHARE = 0.4


@dataclass
class Batch:
    images: Array
    """Rows 2n and 2n + 1 show the same character."""
    comparable: Array
    """False for two rows of different pairs that may show the same character."""


class Batches:
    def __init__(self, heads: list[Head], backdrops: list[Image], dye: bool) -> None:
        self.backdrops = backdrops
        self.dyed_share = DYED_SHARE if dye else 0
        forms: dict[tuple[str, str], list[Head]] = defaultdict(list)
        for head in heads:
            forms[head.character, head.form].append(head)
        self.casts: dict[str, list[list[Head]]] = defaultdict(list)
        for drawings in forms.values():
            self.casts[drawings[0].series].append(drawings)
        # Several drawings of a character teach more than one drawing warped twice.
        self.weights = {
            series: [min(len(drawings), 16) ** 1.2 for drawings in cast]
            for series, cast in self.casts.items()
        }
        self.series_weights = [sum(weights) ** 0.7 for weights in self.weights.values()]

    def draw(self, rng: Random) -> Batch:
        chosen: list[tuple[list[Head], Dye | None]] = []
        while len(chosen) < PAIRS:
            series = rng.choices(list(self.casts), self.series_weights)[0]
            count = min(PAIRS_OF_A_SERIES, 2 * len(self.casts[series]), PAIRS - len(chosen))
            for drawings in rng.choices(self.casts[series], self.weights[series], k=count):
                repeated = any(drawings is other and dye is None for other, dye in chosen)
                dyed = self.dyed_share and (repeated or rng.random() < self.dyed_share)
                chosen.append((drawings, Dye.random(rng) if dyed else None))
        images = [
            view(head.surroundings, self._backdrop(rng), dye, rng)
            for drawings, dye in chosen
            for head in (rng.sample(drawings, 2) if len(drawings) > 1 else drawings * 2)
        ]
        # A dye may change little, so a dyed character is never a mismatch for itself.
        characters = np.repeat([drawings[0].character for drawings, _ in chosen], 2)
        return Batch(np.stack(images), characters[:, None] != characters)

    def _backdrop(self, rng: Random) -> Image:
        if not self.backdrops or rng.random() < 0.25:
            colour = rng.choice([[255] * 3, [rng.randint(0, 255) for _ in range(3)]])
            return np.full((SIZE, SIZE, 3), colour, np.uint8)
        image = rng.choice(self.backdrops)
        side = int(min(image.shape[:2]) * rng.uniform(0.15, 0.4))
        top, left = (rng.randint(0, length - side) for length in image.shape[:2])
        return resize(image[top : top + side, left : left + side], SIZE)
