"""Draws what the data has too little of: sunglasses, masks, shouts, odd eyes and odd skin."""

from random import Random

import cv2
import numpy as np

from ..arrays import Array, Image

Colour = tuple[int, int, int]
CIRCLE = np.array([(np.cos(t), np.sin(t)) for t in np.linspace(0, 2 * np.pi, 14, endpoint=False)])
KINDS = {"glasses": 3, "blindfold": 2, "lace": 3, "bulging": 3, "patch": 1, "mask": 3, "shout": 2}


def _cloth(rng: Random) -> Colour:
    low, high = rng.choice([(0, 45), (0, 45), (205, 255), (0, 255)])
    return rng.randint(low, high), rng.randint(low, high), rng.randint(low, high)


def paint_skin(image: Image, rng: Random) -> Image:
    """Gives skin a strong colour, as monsters and some cartoons have."""
    hsv = cv2.cvtColor(image, cv2.COLOR_RGB2HSV)
    skin = cv2.inRange(hsv, np.array([0, 12, 120]), np.array([22, 150, 255]))
    painted = cv2.blur(skin, (3, 3)).astype(np.float32) / 255
    gains = rng.sample([1, rng.uniform(0.3, 1), rng.uniform(0.05, 0.6)], 3)
    return cv2.blendLinear(cv2.transform(image, np.diag(gains)), image, painted, 1 - painted)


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
    kind = rng.choices(list(KINDS), list(KINDS.values()))[0]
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
    elif kind == "lace":
        for _ in range(70):
            side, turn = rng.choice([0.26, 0.74]), rng.uniform(0, 2 * np.pi)
            reach = rng.uniform(0.14, 0.28)
            knot = side + reach * np.cos(turn), eye_line + 0.85 * reach * np.sin(turn)
            fill(CIRCLE * rng.uniform(0.02, 0.06) + knot, colour)
    elif kind == "bulging":
        radius, gaze = rng.uniform(0.17, 0.24), (rng.gauss(0, 0.05), rng.gauss(0, 0.03))
        for x in (0.29, 0.71):
            fill(CIRCLE * (radius + 0.015) + (x, eye_line), (30, 25, 25))
            fill(CIRCLE * radius + (x, eye_line), (245, 245, 245))
            fill(CIRCLE * 0.03 + (x, eye_line) + gaze, (15, 15, 15))
    elif kind == "patch":
        fill(CIRCLE * (0.22, 0.2) + (rng.choice([0.26, 0.74]), eye_line), colour)
    elif kind == "mask":
        fill([(0.05, 0.62), (0.5, 0.54), (0.95, 0.62), (0.8, 0.88), (0.5, 1), (0.2, 0.88)], colour)
    else:
        mouth = CIRCLE * (rng.uniform(0.1, 0.24), rng.uniform(0.09, 0.16))
        fill(mouth + (0.5, 0.78), (rng.randint(40, 150), rng.randint(10, 50), rng.randint(10, 50)))
        fill(mouth * (0.7, 0.22) + (0.5, 0.78 + mouth[:, 1].min() * 0.7), (240, 240, 235))
        fill(mouth * (0.65, 0.4) + (0.5, 0.78 + mouth[:, 1].max() * 0.5), (215, 115, 115))
