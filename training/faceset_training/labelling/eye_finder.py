"""A small network that learns where eyes are without a person's labels.

YuNet's rough guesses say which feature is meant. Having to name the same two points in any two
warped views of a face then pins them to the drawing, and mirrored views remove any lean.
"""

import math
from random import Random

import cv2
import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from ..arrays import Array, Image
from ..backbone import normalise, pretrained_layers
from ..damage import degrade, restyle
from ..loop import mixed_precision

SIDE = 96
"""Of a view. Faces are kept at twice this, with their surroundings."""
FACES_IN_A_BATCH = 20
GUESS_WEIGHT = 0.35


class EyeFinder(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.backbone = nn.Sequential(*pretrained_layers()[:12])
        self.backbone[:4].requires_grad_(False)
        self.head = nn.Sequential(
            nn.Conv2d(40 + 112, 64, 1),
            nn.BatchNorm2d(64),
            nn.ReLU(),
            nn.Conv2d(64, 8, 3, padding=1),
        )

    def forward(self, images: Tensor) -> Tensor:
        """Count x 2 x 2: the eye on the picture's left, then the other."""
        with mixed_precision():
            fine = self.backbone[:6](normalise(images))
            coarse = functional.interpolate(self.backbone[6:](fine), scale_factor=2.0)
            heat = functional.pixel_shuffle(self.head(torch.cat([fine, coarse], 1)), 2)
        axis = torch.arange(2.0, SIDE, 4)
        return heat.float().flatten(2).softmax(2) @ torch.cartesian_prod(axis, axis).flip(1)


def pose(degrees: float, zoom: float, mirrored: bool) -> Array:
    """From a kept face to a view."""
    matrix = cv2.getRotationMatrix2D((0, 0), degrees, zoom)
    matrix[0] *= -1 if mirrored else 1
    matrix[:, 2] = SIDE / 2 - matrix[:, :2] @ (SIDE, SIDE)
    return matrix


def seen(face: Image, matrix: Array) -> Image:
    return cv2.warpAffine(face, matrix, (SIDE, SIDE), borderMode=cv2.BORDER_REPLICATE)


def unposed(eyes: Tensor, matrices: list[Array]) -> Tensor:
    """From the views back to the kept faces."""
    back = torch.tensor(np.stack([cv2.invertAffineTransform(m) for m in matrices])).float()
    points = eyes @ back[:, :, :2].transpose(1, 2) + back[:, None, :, 2]
    return torch.where(back[:, :, :2].det()[:, None, None] < 0, points.flip(1), points)


def _random_pose(rng: Random) -> Array:
    matrix = pose(rng.gauss(0, 20), 0.9 * math.exp(rng.gauss(0, 0.15)), rng.random() < 0.5)
    stretch = np.eye(2) + [[rng.gauss(0, 0.08) for _ in range(2)] for _ in range(2)]
    linear = stretch @ matrix[:, :2]
    centre = [SIDE / 2 + rng.gauss(0, 7) for _ in range(2)]
    return np.column_stack([linear, centre - linear @ (SIDE, SIDE)])


def agreement_loss(model: EyeFinder, faces: list[Image], guesses: Array, rng: Random) -> Tensor:
    """`guesses` is NaN for a face without one."""
    chosen = np.repeat(rng.sample(range(len(faces)), FACES_IN_A_BATCH), 2)
    poses = [_random_pose(rng) for _ in chosen]
    views = [
        degrade(restyle(seen(faces[i], m), rng), rng) for i, m in zip(chosen, poses, strict=True)
    ]
    eyes = unposed(model(torch.from_numpy(np.stack(views))), poses)
    wanted = torch.from_numpy(guesses[chosen]).float()
    known = ~wanted[:, 0, 0].isnan()
    straying = (eyes[known] - wanted[known]).abs().sum() / (4 * max(1, int(known.sum())))
    # Without this, both points would settle on whatever one feature is easiest to find.
    crowding = functional.relu(12 - (eyes[:, 1, 0] - eyes[:, 0, 0])).mean()
    return (eyes[::2] - eyes[1::2]).abs().mean() + GUESS_WEIGHT * straying + crowding
