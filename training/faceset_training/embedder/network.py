"""The convolutional embedder, and the committee in which it sits."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..backbone import normalise, pretrained_layers
from .palette import Palette
from .regions import region_prior
from .transformer import Transformer

# Layer, its channels and its stride. The shallow one still knows colours, the deep one shapes.
TAPS = {5: (40, 8), 11: (112, 16), 15: (192, 32)}
FROZEN_LAYERS = 4
REGION_ROWS = (0.3, 0.6)
WIDTH = 192
DIMENSIONS = 256
# The length of each member's part of the vector.
LENGTHS = {"transformer": 1.0, "convolutional": 0.9, "palette": 0.5}


class RegionPool(nn.Module):
    """Averages features over a few learned regions, which start as the hair and the face."""

    def __init__(self, channels: int, stride: int) -> None:
        super().__init__()
        self.expand = nn.Sequential(
            nn.Conv2d(channels, WIDTH, 1, bias=False), nn.BatchNorm2d(WIDTH), nn.ReLU()
        )
        self.attention = nn.Conv2d(WIDTH, len(REGION_ROWS), 1, bias=False)
        nn.init.zeros_(self.attention.weight)
        self.prior = region_prior(REGION_ROWS, stride)

    def forward(self, features: Tensor) -> Tensor:
        features = self.expand(features)
        weights = (self.attention(features) + self.prior).flatten(2).softmax(2)
        return (weights @ features.flatten(2).transpose(1, 2)).flatten(1).float()


class Convolutional(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.backbone = nn.Sequential(*pretrained_layers()[: max(TAPS) + 1])
        self.backbone[:FROZEN_LAYERS].requires_grad_(False)
        self.pools = nn.ModuleList(RegionPool(*tap) for tap in TAPS.values())
        pooled = len(TAPS) * len(REGION_ROWS) * WIDTH
        self.project = nn.Sequential(
            nn.BatchNorm1d(pooled), nn.Dropout(0.1), nn.Linear(pooled, DIMENSIONS, bias=False)
        )

    def forward(self, images: Tensor) -> Tensor:
        features, taps = normalise(images), []
        for index, layer in enumerate(self.backbone):
            features = layer(features)
            if index in TAPS:
                taps.append(features)
        pooled = torch.cat([pool(tap) for pool, tap in zip(self.pools, taps, strict=True)], 1)
        return functional.normalize(self.project(pooled).float())


class Committee(nn.Module):
    """Joins three members. Each learns from a loss of its own, so they make different mistakes."""

    def __init__(self) -> None:
        super().__init__()
        self.transformer = Transformer()
        self.convolutional = Convolutional()
        self.palette = Palette()

    def forward(self, images: Tensor) -> Tensor:
        parts = [member(images) * LENGTHS[name] for name, member in self.named_children()]
        return functional.normalize(torch.cat(parts, 1))
