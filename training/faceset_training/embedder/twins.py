"""Invents characters, by dyeing and mirroring the drawings of real ones."""

from dataclasses import replace
from random import Random

import cv2

from .batches import forms_of
from .heads import Head
from .views import Dye

FEWEST_DRAWINGS = 3
MOST_DRAWINGS = 9


def twins_of(heads: list[Head]) -> list[Head]:
    """A dye may change little, so a twin is another form of its character and never a mismatch."""
    twins = []
    for form in forms_of(heads):
        if len(form) >= FEWEST_DRAWINGS:
            dye = Dye.random(Random(form[0].character + form[0].form))
            for head in form[:MOST_DRAWINGS]:
                dyed = dye(cv2.flip(head.surroundings, 1))
                twins.append(replace(head, surroundings=dyed, form=f"{head.form} twin"))
    return twins
