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

GROUPS = 4
PAIRS_OF_A_GROUP = 8
LOOK_ALIKE_SHARE = 0.4
LOOK_ALIKES = 24
GREY_SHARE = 0.1
DYED_SHARE = 0.15
# Card art in one style, with many outfits for each character, has the most to teach.
HARD_SERIES = ["ensemble-stars", "project-sekai"]

Form = list[Head]
"""The drawings of one character that match each other."""


@dataclass
class Batch:
    images: Array
    """Rows 2n and 2n + 1 show the same character."""
    heads: list[Head]
    comparable: Array
    """False for two rows of different pairs that may show the same character."""
    recoloured: Array
    """True for the rows that were dyed or greyed, which the teacher has not seen so."""


def _hair_colours(form: Form) -> Array:
    hair = np.vstack([head.crop[12:52, 28:-28] for head in form[:16]])
    counts = cv2.calcHist([hair], [0, 1, 2], None, [5] * 3, [0, 256] * 3).ravel()
    return np.asarray(np.sqrt(counts / counts.sum()))


def forms_of(heads: list[Head]) -> list[Form]:
    forms: dict[tuple[str, str], Form] = defaultdict(list)
    for index, head in enumerate(heads):
        forms[head.character, head.form if head.character else str(index)].append(head)
    return list(forms.values())


def may_match(heads: list[Head]) -> Array:
    """For each two heads: the same character, or an unnamed head and any other of its series."""
    characters, series = np.array([(head.character, head.series) for head in heads]).T
    unnamed = (characters == "")[:, None] | (characters == "")
    return np.where(unnamed, series[:, None] == series, characters[:, None] == characters)


class Casting:
    """Picks characters that are hard to tell apart."""

    def __init__(self, forms: list[Form]) -> None:
        self.forms = forms
        self.series = np.array([form[0].series for form in forms])
        self.hair = np.stack([_hair_colours(form) for form in forms])
        # Several drawings of a character teach more than one drawing warped twice.
        self.weights = np.array([min(len(form), 16) ** 1.1 for form in forms])
        totals = {name: self.weights[self.series == name].sum() for name in set(self.series)}
        self.leading = self.weights / [totals[name] ** 0.15 for name in self.series]
        self.leading[np.isin(self.series, HARD_SERIES)] *= 2

    def group(self, count: int, rng: Random) -> list[Form]:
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
        return [self.forms[order[place % len(order)]] for place in range(count)]


class Batches:
    def __init__(self, heads: list[Head], backdrops: list[Image], dye: bool) -> None:
        self.backdrops, self.dye = backdrops, dye
        self.casting = Casting(forms_of(heads))

    def draw(self, rng: Random) -> Batch:
        images: list[Image] = []
        heads: list[Head] = []
        recoloured: list[bool] = []
        for _ in range(GROUPS):
            is_grey = rng.random() < GREY_SHARE
            # One dye for a whole group keeps its members as alike as they were.
            dye = Dye.random(rng) if self.dye and rng.random() < DYED_SHARE else None
            for form in self.casting.group(PAIRS_OF_A_GROUP, rng):
                for head in rng.sample(form, 2) if len(form) > 1 else form * 2:
                    image = view(head.surroundings, self._backdrop(rng), dye, rng)
                    images.append(shift_colour(image, 0, 0) if is_grey else image)
                    heads.append(head)
                    recoloured.append(is_grey or dye is not None)
        return Batch(np.stack(images), heads, ~may_match(heads), np.array(recoloured))

    def _backdrop(self, rng: Random) -> Image:
        if not self.backdrops or rng.random() < 0.25:
            colour = rng.choice([[255] * 3, [rng.randint(0, 255) for _ in range(3)]])
            return np.full((SIZE, SIZE, 3), colour, np.uint8)
        image = rng.choice(self.backdrops)
        side = int(min(image.shape[:2]) * rng.uniform(0.15, 0.4))
        top, left = (rng.randint(0, length - side) for length in image.shape[:2])
        return resize(image[top : top + side, left : left + side], SIZE)
