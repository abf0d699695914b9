"""The second stage: looks at each proposed box alone, and says whether it is a face."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..backbone import pretrained_layers
from .proposer import FROZEN_LAYERS, SHRINK, shrunken

SIDE = 80
CONTEXT = 1.6
"""A crop's side, in face sizes."""
HEAT_SIDE = SIDE // 4


class Verdicts(NamedTuple):
    """Boxes and eyes are in the picture's pixels."""

    logits: Tensor
    boxes: Tensor
    eyes: Tensor
    heat: Tensor


def squares(boxes: Tensor) -> tuple[Tensor, Tensor]:
    """The centre of each crop, and half of its side."""
    sizes = torch.maximum(boxes[:, 2:3] - boxes[:, :1], boxes[:, 3:] - boxes[:, 1:2])
    return (boxes[:, :2] + boxes[:, 2:]) / 2, sizes * (CONTEXT / 2)


def places(side: int) -> Tensor:
    """The x and y, from -1 to 1, of each cell of a square, row by row."""
    axis = (torch.arange(side) + 0.5) * 2 / side - 1
    return torch.stack([axis.repeat(side), axis.repeat_interleave(side)], 1)


def _sampled(picture: Tensor, centres: Tensor, radii: Tensor) -> Tensor:
    size = torch._shape_as_tensor(picture)[[3, 2]].float()
    # A product, because arithmetic on pairs of x and y is slow in ONNX Runtime.
    placements = torch.cat([centres * 2 / size - 1, radii * 2 / size], 1)
    identity = torch.eye(2).repeat(1, SIDE * SIDE)
    points = placements @ torch.cat([identity, identity * places(SIDE).flatten()])
    grid = points.reshape(1, -1, SIDE * SIDE, 2)
    crops = functional.grid_sample(picture, grid, align_corners=False)
    return crops[0].transpose(0, 1).reshape(-1, 3, SIDE, SIDE)


def cut_crops(picture: Tensor, boxes: Tensor) -> Tensor:
    """Large faces come from the shrunken picture, where no line falls between samples."""
    centres, radii = squares(boxes)
    is_large = (radii > SIDE * 1.1)[..., None, None]
    large = _sampled(shrunken(picture), centres / SHRINK, radii / SHRINK)
    return torch.where(is_large, large, _sampled(picture, centres, radii))


class Checker(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.backbone = nn.Sequential(*pretrained_layers()[:12])
        self.backbone[:FROZEN_LAYERS].requires_grad_(False)
        # The layers keep the numbers that they have in the shipped files.
        self.judge = nn.Sequential(
            nn.Conv2d(112, 32, 1),
            nn.Identity(),
            nn.ReLU(),
            nn.Flatten(),
            nn.Dropout(0.1),
            nn.Linear(32 * (SIDE // 16) ** 2, 96),
            nn.ReLU(),
            nn.Linear(96, 5),
        )
        self.find_eyes = nn.Sequential(
            nn.Conv2d(40 + 112, 48, 1),
            nn.Identity(),
            nn.ReLU(),
            nn.Conv2d(48, 8, 3, padding=1),
            nn.PixelShuffle(2),
        )

    def forward(self, crops: Tensor, boxes: Tensor) -> Verdicts:
        taps = []
        for layer in self.backbone:
            crops = layer(crops)
            taps.append(crops)
        raw = self.judge(crops).float()
        both = torch.cat([taps[5], functional.interpolate(crops, scale_factor=2.0)], 1)
        heat = self.find_eyes(both).flatten(2).float()
        centres, radii = squares(boxes)
        with torch.autocast("cpu", enabled=False):
            eyes = centres[:, None] + radii[:, None] * (heat.softmax(2) @ places(HEAT_SIDE))
        return Verdicts(raw[:, 0], boxes + raw[:, 1:] * radii * 0.2, eyes.flatten(1), heat)
