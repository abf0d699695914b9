"""The head crop that the embedder sees, as the app cuts it."""

import cv2
import numpy as np

from ..arrays import Array, Image

SIZE = 128
MARGIN = 0.35
LIFT = 0.12


def head_crop(image: Image, box: Array, size: int = SIZE, context: float = 1) -> Image:
    """`context` widens the square about its centre."""
    face = float(max(box[2:] - box[:2]))
    side = max(2, round(face * (1 + 2 * MARGIN) * context))
    left, top = (box[:2] + box[2:]) / 2 - (0, LIFT * face) - side / 2
    shift = np.array([[1, 0, -round(left)], [0, 1, -round(top)]], np.float32)
    return resize(cv2.warpAffine(image, shift, (side, side), borderMode=cv2.BORDER_REPLICATE), size)


def resize(image: Image, size: int) -> Image:
    method = cv2.INTER_AREA if min(image.shape[:2]) > size else cv2.INTER_CUBIC
    return cv2.resize(image, (size, size), interpolation=method)
