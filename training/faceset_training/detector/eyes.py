"""The eyes that a face is trained on: rows of left x and y, right x and y, and a weight."""

import numpy as np

from ..arrays import Array
from ..pictures import Picture

# An unmarked face is still known to be roughly upright.
USUAL_PLACES = np.array([0.3, 0.42, 0.7, 0.42])
UNMARKED_WEIGHT = 0.12


def no_eyes() -> Array:
    return np.zeros((0, 5), np.float32)


def eyes_of(picture: Picture) -> Array:
    """A row for each face."""
    middles = (picture.eyes[:, :2] + picture.eyes[:, 2:]) / 2
    rows = []
    for face in picture.faces:
        size = face[2:] - face[:2]
        distances = np.abs((middles - face[:2]) / size - 0.5).max(1)
        if distances.min(initial=1) < 0.45:
            rows.append([*picture.eyes[distances.argmin()], 1])
        else:
            rows.append(
                [*(np.tile(face[:2], 2) + USUAL_PLACES * np.tile(size, 2)), UNMARKED_WEIGHT]
            )
    return np.array(rows, np.float32).reshape(-1, 5)


def move_eyes(eyes: Array, matrix: Array) -> Array:
    """In a mirror the eyes change names, so that left to right always shows which way is up."""
    points = eyes[:, :4].reshape(-1, 2, 2) @ matrix[:, :2].T + matrix[:, 2]
    if np.linalg.det(matrix[:, :2]) < 0:
        points = points[:, ::-1]
    return np.column_stack([points.reshape(-1, 4), eyes[:, 4]]).astype(np.float32)


def tilt(eyes: Array) -> Array:
    """Degrees clockwise from level."""
    return np.asarray(np.degrees(np.arctan2(eyes[:, 3] - eyes[:, 1], eyes[:, 2] - eyes[:, 0])))
