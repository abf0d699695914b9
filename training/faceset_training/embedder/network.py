"""The backbone, pooled by learned attention at two depths."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..backbone import normalise, pretrained_layers
from .palette import Palette
from .regions import region_prior

# Layer, its channels and its stride. The shallow one still knows colours, the deep one shapes.
TAPS = {5: (40, 8), 11: (112, 16), 15: (192, 32)}
FROZEN_LAYERS = 4
REGION_ROWS = (0.3, 0.6)
WIDTH = 192
DIMENSIONS = 256
# Beside each embedder's part of the vector, whose length is 1.
PALETTE_LENGTH = 0.78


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


class Embedder(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.backbone = nn.Sequential(*pretrained_layers()[: max(TAPS) + 1])
        self.backbone[:FROZEN_LAYERS].requires_grad_(False)
        self.pools = nn.ModuleList(RegionPool(*tap) for tap in TAPS.values())
        pooled = len(TAPS) * len(REGION_ROWS) * WIDTH
        self.project = nn.Sequential(
            nn.BatchNorm1d(pooled), nn.Dropout(0.1), nn.Linear(pooled, DIMENSIONS, bias=False)
        )

    def stem(self, images: Tensor) -> Tensor:
        """The frozen layers, which are the same in every embedder."""
        features = normalise(images)
        for layer in self.backbone[:FROZEN_LAYERS]:
            features = layer(features)
        return features

    def after_stem(self, features: Tensor) -> Tensor:
        taps = []
        for index in range(FROZEN_LAYERS, len(self.backbone)):
            features = self.backbone[index](features)
            if index in TAPS:
                taps.append(features)
        pooled = torch.cat([pool(tap) for pool, tap in zip(self.pools, taps, strict=True)], 1)
        return functional.normalize(self.project(pooled).float())

    def forward(self, images: Tensor) -> Tensor:
        return self.after_stem(self.stem(images))


class Committee(nn.Module):
    """Joins two embedders and a palette, which were trained apart and make different mistakes."""

    def __init__(self, thorough: Embedder, gentle: Embedder, palette: Palette) -> None:
        super().__init__()
        self.thorough, self.gentle, self.palette = thorough, gentle, palette

    def forward(self, images: Tensor) -> Tensor:
        stem = self.thorough.stem(images)
        parts = [self.thorough.after_stem(stem), self.gentle.after_stem(stem)]
        return functional.normalize(torch.cat([*parts, self.palette(images) * PALETTE_LENGTH], 1))
