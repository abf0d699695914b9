"""The convolutional embedder, and the committee in which it sits."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..backbone import pretrained_layers
from .crop import SIZE
from .palette import Palette
from .transformer import Transformer

# Layer, its channels and its stride. The shallow one still knows colours, the deep one shapes.
TAPS = {5: (40, 8), 11: (112, 16), 15: (192, 32)}
FROZEN_LAYERS = 4
REGIONS = 2
WIDTH = 192
# The middle of the crop that a member sees, in pixels. The rim shows outfits more than hair.
WIDE_VIEW = 116
CLOSE_VIEW = 96


class RegionPool(nn.Module):
    """Averages features over a few learned regions, which began as the hair and the face."""

    def __init__(self, channels: int, stride: int) -> None:
        super().__init__()
        self.expand = nn.Sequential(nn.Conv2d(channels, WIDTH, 1), nn.ReLU())
        self.attention = nn.Conv2d(WIDTH, REGIONS, 1, bias=False)
        self.prior = nn.Parameter(torch.zeros(REGIONS, SIZE // stride, SIZE // stride))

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
        self.project = nn.Sequential(nn.BatchNorm1d(len(TAPS) * REGIONS * WIDTH))

    def forward(self, pixels: Tensor) -> Tensor:
        features, taps = (pixels - 127) / 128, []
        for index, layer in enumerate(self.backbone):
            features = layer(features)
            if index in TAPS:
                taps.append(features)
        pooled = torch.cat([pool(tap) for pool, tap in zip(self.pools, taps, strict=True)], 1)
        return self.project(pooled)


def _middle(pixels: Tensor, side: int) -> Tensor:
    """Enlarged to the size of the whole."""
    rim = (SIZE - side) // 2
    return functional.interpolate(pixels[..., rim:-rim, rim:-rim], (SIZE, SIZE), mode="bilinear")


class Committee(nn.Module):
    """Joins three members. Each learns from a loss of its own, so they make different mistakes."""

    def __init__(self) -> None:
        super().__init__()
        self.transformer = Transformer()
        self.convolutional = Convolutional()
        self.palette = Palette()

    def forward(self, images: Tensor) -> list[Tensor]:
        """Each member's features."""
        pixels = images.permute(0, 3, 1, 2).float()
        wide, close = _middle(pixels, WIDE_VIEW), _middle(pixels, CLOSE_VIEW)
        return [self.transformer(wide), self.convolutional(close), self.palette(close)]
