"""Draws batches in which drawing style does not give the character away."""

from collections import defaultdict
from dataclasses import dataclass
from random import Random

import cv2
import numpy as np

from ..arrays import Array, Image
from ..damage import shift_colour
from .crop import SIZE, resize
from .heads import Head
from .views import Dye, view

PAIRS = 32
PAIRS_OF_A_GROUP = 8
LOOK_ALIKE_SHARE = 0.4
LOOK_ALIKES = 24
GREY_SHARE = 0.15

Form = list[Head]
"""The drawings of one character that match each other."""


@dataclass
class Batch:
    images: Array
    """Rows 2n and 2n + 1 show the same character."""
    comparable: Array
    """False for two rows of different pairs that may show the same character."""


def _hair_colours(form: Form) -> Array:
    hair = np.vstack([head.crop[12:52, 28:-28] for head in form[:16]])
    counts = cv2.calcHist([hair], [0, 1, 2], None, [5] * 3, [0, 256] * 3).ravel()
    return np.asarray(np.sqrt(counts / counts.sum()))


class Batches:
    def __init__(self, heads: list[Head], backdrops: list[Image], dye: bool) -> None:
        self.backdrops, self.dye = backdrops, dye
        forms: dict[tuple[str, str], Form] = defaultdict(list)
        for head in heads:
            forms[head.character, head.form].append(head)
        self.forms = list(forms.values())
        self.series = np.array([form[0].series for form in self.forms])
        self.hair = np.stack([_hair_colours(form) for form in self.forms])
        # Several drawings of a character teach more than one drawing warped twice.
        self.weights = np.array([min(len(form), 16) ** 1.2 for form in self.forms])
        totals = {name: self.weights[self.series == name].sum() for name in set(self.series)}
        self.leading = self.weights / [totals[name] ** 0.3 for name in self.series]

    def draw(self, rng: Random) -> Batch:
        images: list[Image] = []
        chosen: list[tuple[Form, Dye | None]] = []
        while len(chosen) < PAIRS:
            is_grey = rng.random() < GREY_SHARE
            # One dye for a whole group keeps its members as alike as they were.
            shared = Dye.random(rng) if self.dye and rng.random() < 0.25 else None
            for form in self._group(rng):
                repeated = any(form is other and dye == shared for other, dye in chosen)
                dye = Dye.random(rng) if self.dye and (repeated or rng.random() < 0.15) else shared
                chosen.append((form, dye))
                for head in rng.sample(form, 2) if len(form) > 1 else form * 2:
                    image = view(head.surroundings, self._backdrop(rng), dye, rng)
                    images.append(shift_colour(image, 0, 0) if is_grey else image)
        # A dye may change little, so a dyed character is never a mismatch for itself.
        characters = np.repeat([form[0].character for form, _ in chosen], 2)
        return Batch(np.stack(images), characters[:, None] != characters)

    def _group(self, rng: Random) -> list[Form]:
        """Members of one cast, or characters whose hair has nearly the same colour."""
        leader = rng.choices(range(len(self.forms)), self.leading.tolist())[0]
        same_series = self.series == self.series[leader]
        if rng.random() < LOOK_ALIKE_SHARE:
            likeness = self.hair @ self.hair[leader] + 0.15 * same_series
            candidates = np.argsort(-likeness, kind="stable")[:LOOK_ALIKES]
        else:
            candidates = np.flatnonzero(same_series)
        # A weighted draw without repeats, until a small cast runs out.
        order = sorted(candidates, key=lambda index: rng.expovariate(self.weights[index]))
        return [self.forms[order[place % len(order)]] for place in range(PAIRS_OF_A_GROUP)]

    def _backdrop(self, rng: Random) -> Image:
        if not self.backdrops or rng.random() < 0.25:
            colour = rng.choice([[255] * 3, [rng.randint(0, 255) for _ in range(3)]])
            return np.full((SIZE, SIZE, 3), colour, np.uint8)
        image = rng.choice(self.backdrops)
        side = int(min(image.shape[:2]) * rng.uniform(0.15, 0.4))
        top, left = (rng.randint(0, length - side) for length in image.shape[:2])
        return resize(image[top : top + side, left : left + side], SIZE)
