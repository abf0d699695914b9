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


def _in_batches(run: Callable[[Array], Array], size: int) -> Embed:
    def embed(images: list[Image]) -> Array:
        batches = (images[start : start + 16] for start in range(0, len(images), 16))
        rows = np.concatenate(
            [run(np.stack([resize(i, size) for i in batch])) for batch in batches]
        )
        return np.asarray(rows / np.linalg.norm(rows, axis=1, keepdims=True))

    return embed


def exported(path: Path) -> Embed:
    session, settings = open_model(path)
    return _in_batches(lambda batch: session.run(None, {"image": batch})[0], int(settings["size"]))


def untouched_backbone(size: int) -> Embed:
    network = nn.Sequential(*pretrained_layers()).requires_grad_(False)
    return _in_batches(
        lambda batch: network(normalise(torch.from_numpy(batch))).mean((2, 3)).numpy(), size
    )


def colour_histogram() -> Embed:
    def histogram(image: Image) -> Array:
        hsv = cv2.cvtColor(image, cv2.COLOR_RGB2HSV)
        counts = cv2.calcHist([hsv], [0, 1, 2], None, [12, 4, 4], [0, 180, 0, 256, 0, 256])
        return np.asarray(np.sqrt(counts.ravel()))

    return _in_batches(lambda batch: np.stack([histogram(image) for image in batch]), 64)
