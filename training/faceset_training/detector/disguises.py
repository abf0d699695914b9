"""Draws what the data has too little of: sunglasses, blindfolds, masks and shouts."""

from random import Random

import cv2
import numpy as np

from ..arrays import Array, Image

Colour = tuple[int, int, int]
CIRCLE = np.array([(np.cos(t), np.sin(t)) for t in np.linspace(0, 2 * np.pi, 14, endpoint=False)])


def _cloth(rng: Random) -> Colour:
    low, high = rng.choice([(0, 45), (0, 45), (205, 255), (0, 255)])
    return rng.randint(low, high), rng.randint(low, high), rng.randint(low, high)


def disguise(image: Image, face_to_image: Array, rng: Random) -> None:
    """Draws in place. `face_to_image` is the 2 x 3 map from a face's unit square to pixels."""

    def fill(points: object, colour: Colour) -> None:
        pixels = np.asarray(points) @ face_to_image[:, :2].T + face_to_image[:, 2]
        cv2.fillPoly(image, [(pixels * 8).astype(np.int32)], colour, cv2.LINE_AA, shift=3)

    def band(top: float, bottom: float, colour: Colour) -> None:
        sag = rng.uniform(-0.05, 0.05)
        upper = [(0, top), (0.5, top + sag), (1, top)]
        fill([*upper, (0.98, bottom), (0.5, bottom + sag), (0.02, bottom)], colour)

    eye_line, colour = rng.uniform(0.34, 0.48), _cloth(rng)
    kind = rng.choices(["glasses", "blindfold", "patch", "mask", "shout"], [4, 4, 1, 1, 3])[0]
    if kind == "glasses":
        lens = np.sign(CIRCLE) * np.abs(CIRCLE) ** rng.uniform(0.4, 1)
        lens *= (rng.uniform(0.17, 0.22), rng.uniform(0.1, 0.17))
        rim = _cloth(rng)
        band(eye_line - 0.06, eye_line - 0.03, rim)
        for centre in (0.26, 0.74):
            fill(lens * 1.1 + (centre, eye_line), rim)
            fill(lens + (centre, eye_line), colour)
    elif kind == "blindfold":
        band(eye_line - rng.uniform(0.14, 0.42), eye_line + rng.uniform(0.1, 0.18), colour)
    elif kind == "patch":
        fill(CIRCLE * (0.22, 0.2) + (rng.choice([0.26, 0.74]), eye_line), colour)
    elif kind == "mask":
        fill([(0.05, 0.62), (0.5, 0.54), (0.95, 0.62), (0.8, 0.88), (0.5, 1), (0.2, 0.88)], colour)
    else:
        mouth = CIRCLE * (rng.uniform(0.1, 0.24), rng.uniform(0.09, 0.16))
        fill(mouth + (0.5, 0.78), (rng.randint(40, 150), rng.randint(10, 50), rng.randint(10, 50)))
        fill(mouth * (0.7, 0.22) + (0.5, 0.78 + mouth[:, 1].min() * 0.7), (240, 240, 235))
        fill(mouth * (0.65, 0.4) + (0.5, 0.78 + mouth[:, 1].max() * 0.5), (215, 115, 115))
