"""Ways to turn pictures into unit-length signatures: an exported model and two baselines."""

from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import nn

from ..arrays import Array, Image
from ..backbone import normalise, pretrained_layers
from ..runtime import open_model
from .crop import resize

Embed = Callable[[list[Image]], Array]


def _one_by_one(run: Callable[[Array], Array], size: int) -> Embed:
    def embed(images: list[Image]) -> Array:
        rows = np.concatenate([run(resize(image, size)[None]) for image in images])
        return np.asarray(rows / np.linalg.norm(rows, axis=1, keepdims=True))

    return embed


def exported(path: Path) -> Embed:
    session, settings = open_model(path)
    return _one_by_one(lambda batch: session.run(None, {"image": batch})[0], int(settings["size"]))


def untouched_backbone(size: int) -> Embed:
    network = nn.Sequential(*pretrained_layers()).requires_grad_(False)
    return _one_by_one(
        lambda batch: network(normalise(torch.from_numpy(batch))).mean((2, 3)).numpy(), size
    )


def colour_histogram() -> Embed:
    def histogram(image: Image) -> Array:
        hsv = cv2.cvtColor(image, cv2.COLOR_RGB2HSV)
        counts = cv2.calcHist([hsv], [0, 1, 2], None, [12, 4, 4], [0, 180, 0, 256, 0, 256])
        return np.asarray(np.sqrt(counts.ravel()))

    return _one_by_one(lambda batch: np.stack([histogram(image) for image in batch]), 64)
