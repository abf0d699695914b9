"""The head crop that the embedder sees, as the app cuts it."""

import cv2

from ..arrays import Array, Image

SIZE = 128
MARGIN = 0.35
LIFT = 0.12


def head_crop(
    image: Image, box: Array, size: int = SIZE, context: float = 1, tilt: float = 0
) -> Image:
    """`context` widens the square about its centre. `tilt` is the degrees clockwise to undo."""
    face = float(max(box[2:] - box[:2]))
    side = max(2, round(face * (1 + 2 * MARGIN) * context))
    centre = (box[:2] + box[2:]) / 2
    matrix = cv2.getRotationMatrix2D(centre.tolist(), tilt, 1)
    matrix[:, 2] -= (centre - (0, LIFT * face) - side / 2).round()
    cut = cv2.warpAffine(image, matrix, (side, side), None, cv2.INTER_CUBIC, cv2.BORDER_REPLICATE)
    return resize(cut, size)


def resize(image: Image, size: int) -> Image:
    method = cv2.INTER_AREA if min(image.shape[:2]) > size else cv2.INTER_CUBIC
    return cv2.resize(image, (size, size), interpolation=method)
