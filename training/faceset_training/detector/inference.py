"""Runs an exported detector with the app's scaling, padding and suppression."""

from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

from ..arrays import Array, Boxes, Image
from ..boxes import suppress
from ..runtime import open_model
from .mosaic import PADDING_GREY


class Found(NamedTuple):
    """Best first. The eyes are NaN if the model gives none."""

    boxes: Boxes
    scores: Array
    eyes: Array


class ExportedDetector:
    def __init__(self, path: Path) -> None:
        self.session, self.settings = open_model(path)

    def __call__(self, image: Image, threshold: float) -> Found:
        height, width = image.shape[:2]
        scale = min(self.settings["longSide"] / max(height, width), self.settings["maxUpscale"])
        method = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
        scaled = cv2.resize(image, None, fx=scale, fy=scale, interpolation=method)
        padding = [(0, -scaled.shape[0] % 32), (0, -scaled.shape[1] % 32), (0, 0)]
        padded = np.pad(scaled, padding, constant_values=PADDING_GREY)
        boxes, scores, *given = self.session.run(None, {"image": padded[None]})
        sure = scores >= threshold
        boxes, scores = boxes[sure], scores[sure]
        eyes = given[0][sure] if given else np.full_like(boxes, np.nan)
        kept = suppress(boxes, scores, self.settings["nmsIou"])
        boxes = (boxes[kept] / scale).clip(0, [width, height, width, height])
        return Found(boxes, scores[kept], eyes[kept] / scale)
