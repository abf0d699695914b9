"""A small convolutional network that scores each cell of a grey picture for text."""

from torch import Tensor, nn
from torch.nn import functional

CELL = 4
"""The side of a cell, in pixels. A picture's sides must be multiples of four cells."""


def _layer(inputs: int, outputs: int, stride: int = 1, side: int = 3) -> nn.Sequential:
    convolution = nn.Conv2d(inputs, outputs, side, stride, (side - 1) // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class TextNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.strokes = nn.Sequential(_layer(1, 16, 2, side=4), _layer(16, 32, 2))
        self.letters = nn.Sequential(_layer(32, 48, 2), _layer(48, 48))
        self.words = nn.Sequential(
            _layer(48, 64, 2), _layer(64, 64), _layer(64, 64), _layer(64, 48, side=1)
        )
        self.cells = nn.Sequential(_layer(48, 32), nn.Conv2d(32, 4, 1), nn.PixelShuffle(2))

    def forward(self, images: Tensor) -> Tensor:
        """From uint8 N x H x W to a logit for each cell."""
        letters = self.letters(self.strokes((images[:, None].float() - 127) / 64))
        words = functional.interpolate(self.words(letters), scale_factor=2.0)
        logits: Tensor = self.cells(letters + words)
        return logits[:, 0] - 3
