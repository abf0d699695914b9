"""The first stage, free of anchors: the backbone, a feature pyramid and one head for all levels."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..backbone import pretrained_layers
from .mosaic import PADDING_GREY

STRIDES = (8, 16, 32)
TAPPED_CHANNELS = {5: 40, 11: 112, 15: 192}
FROZEN_LAYERS = 4
WIDTH = 48
SHRINK = 3
LARGEST_AT_FULL_SIZE = 190
SMALLEST_WHEN_SHRUNKEN = 110


def _mixer() -> nn.Module:
    return nn.Conv2d(WIDTH, WIDTH, 3, padding=1)


def cell_centres(level: Tensor, stride: int) -> Tensor:
    """The x and y of each cell, row by row."""
    ones = torch.ones_like(level[0, 0])
    return ((torch.stack([ones.cumsum(1), ones.cumsum(0)], -1) - 0.5) * stride).reshape(-1, 2)


class Proposer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.backbone = nn.Sequential(*pretrained_layers()[: max(TAPPED_CHANNELS) + 1])
        self.backbone[:FROZEN_LAYERS].requires_grad_(False)
        self.laterals = nn.ModuleList(nn.Conv2d(c, WIDTH, 1) for c in TAPPED_CHANNELS.values())
        self.mixers = nn.ModuleList(_mixer() for _ in STRIDES)
        self.head = _mixer()
        self.output = nn.Conv2d(WIDTH, 5, 1)
        self.prior = nn.Parameter(torch.zeros(len(STRIDES), 5))

    def levels(self, features: Tensor) -> list[Tensor]:
        """A score logit, a centre offset and a log size for each cell of each stride."""
        taps = []
        for index, layer in enumerate(self.backbone):
            features = layer(features)
            if index in TAPPED_CHANNELS:
                taps.append(features)
        levels: list[Tensor] = []
        coarser = None
        for index in reversed(range(len(STRIDES))):
            merged = self.laterals[index](taps[index])
            if coarser is not None:
                merged = merged + functional.interpolate(coarser, scale_factor=2.0)
            mixed = functional.relu(self.mixers[index](merged))
            coarser = merged + mixed
            raw = self.output(functional.relu(self.head(mixed))).float()
            levels.insert(0, raw + self.prior[index, :, None, None])
        return levels

    def forward(self, picture: Tensor) -> tuple[Tensor, Tensor]:
        """Looks twice: at the picture, and at a shrunken copy in which close-ups are ordinary."""
        boxes, logits = decode(self.levels(picture))
        large_boxes, large_logits = decode(self.levels(_padded(shrunken(picture))))
        large_boxes = large_boxes * SHRINK
        scores = logits.sigmoid() * (_extents(boxes) < LARGEST_AT_FULL_SIZE)
        large_scores = large_logits.sigmoid() * (_extents(large_boxes) > SMALLEST_WHEN_SHRUNKEN)
        return torch.cat([boxes, large_boxes], 1), torch.cat([scores, large_scores], 1)


def shrunken(picture: Tensor) -> Tensor:
    return functional.avg_pool2d(picture, SHRINK, ceil_mode=True, count_include_pad=False)


def _padded(picture: Tensor) -> Tensor:
    right, bottom = ((32 - picture.shape[axis] % 32) % 32 for axis in (3, 2))
    return functional.pad(picture, (0, right, 0, bottom), value=(PADDING_GREY - 127) / 128)


def _extents(boxes: Tensor) -> Tensor:
    return ((boxes[..., 2] - boxes[..., 0]) * (boxes[..., 3] - boxes[..., 1])).sqrt()


def decode(levels: list[Tensor]) -> tuple[Tensor, Tensor]:
    """Boxes in pixels, and their score logits."""
    boxes, logits = [], []
    for level, stride in zip(levels, STRIDES, strict=True):
        cells = level.flatten(2).transpose(1, 2)
        centres = cell_centres(level, stride) + cells[..., 1:3] * (2 * stride)
        radii = cells[..., 3:].clamp(max=4).exp() * (2 * stride)
        boxes.append(torch.cat([centres - radii, centres + radii], -1))
        logits.append(cells[..., 0])
    return torch.cat(boxes, 1), torch.cat(logits, 1)
