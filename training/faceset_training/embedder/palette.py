"""A learned colour histogram. Being blind to lines, it cannot learn a drawing style."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from .crop import SIZE

STRIDE = 4
COLOURS = 64
# The hair, the eyes and the collar.
REGIONS = 3


class Palette(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        # The layers keep the numbers that they have in the shipped files.
        self.describe = nn.Sequential(
            nn.Conv2d(6, 32, 1), nn.Identity(), nn.ReLU(), nn.Conv2d(32, 32, 1), nn.ReLU()
        )
        self.bins = nn.Sequential(nn.Conv2d(32, COLOURS, 1))
        self.attention = nn.Conv2d(32, REGIONS, 1)
        self.prior = nn.Parameter(torch.zeros(REGIONS, SIZE // STRIDE, SIZE // STRIDE))
        self.project = nn.Sequential(nn.BatchNorm1d(REGIONS * COLOURS))

    def forward(self, pixels: Tensor) -> Tensor:
        # In bfloat16 the root of a nearly empty bin has no finite gradient.
        with torch.autocast("cpu", enabled=False):
            colours = functional.avg_pool2d(pixels, STRIDE) / 255
            # Beside each colour, the same under neutral light, taking the face for the reference.
            light = colours[:, :, 12:24, 10:22].mean((2, 3), keepdim=True) + 0.05
            features = self.describe(torch.cat([colours * 4 - 2, colours / light * 2 - 2], 1))
            bins = self.bins(features).flatten(2).transpose(1, 2).softmax(2)
            weights = (self.attention(features) + self.prior).flatten(2).softmax(2)
            histogram = (weights @ bins).flatten(1)
            return self.project((histogram + 1e-4).sqrt())
