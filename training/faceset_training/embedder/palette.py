"""A learned colour histogram. Being blind to lines, it cannot learn a drawing style."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from .regions import region_prior

STRIDE = 4
COLOURS = 64
# The rows, as shares of the crop, on which the regions start: the hair, the eyes and the collar.
REGION_ROWS = (0.25, 0.55, 0.85)
DIMENSIONS = 128


class Palette(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.describe = nn.Sequential(
            nn.Conv2d(6, 32, 1), nn.BatchNorm2d(32), nn.ReLU(), nn.Conv2d(32, 32, 1), nn.ReLU()
        )
        self.bins = nn.Sequential(nn.Conv2d(32, COLOURS, 1), nn.BatchNorm2d(COLOURS))
        self.attention = nn.Conv2d(32, len(REGION_ROWS), 1)
        nn.init.zeros_(self.attention.weight)
        self.prior = region_prior(REGION_ROWS, STRIDE)
        pooled = len(REGION_ROWS) * COLOURS
        self.project = nn.Sequential(
            nn.BatchNorm1d(pooled), nn.Linear(pooled, DIMENSIONS, bias=False)
        )

    def forward(self, images: Tensor) -> Tensor:
        # In bfloat16 the root of a nearly empty bin has no finite gradient.
        with torch.autocast("cpu", enabled=False):
            colours = functional.avg_pool2d(images.permute(0, 3, 1, 2).float() / 255, STRIDE)
            # Beside each colour, the same under neutral light, taking the face for the reference.
            light = colours[:, :, 12:24, 10:22].mean((2, 3), keepdim=True) + 0.05
            features = self.describe(torch.cat([colours * 4 - 2, colours / light * 2 - 2], 1))
            bins = (self.bins(features) * 3).flatten(2).transpose(1, 2).softmax(2)
            weights = (self.attention(features) + self.prior).flatten(2).softmax(2)
            histogram = (weights @ bins).flatten(1)
            return functional.normalize(self.project((histogram + 1e-4).sqrt()))
