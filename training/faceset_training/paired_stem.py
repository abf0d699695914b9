"""The backbone's first layer, rearranged for export. It gives the same values sooner."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from .backbone import FoldedConv


def _regrouped(features: Tensor, channels: int) -> Tensor:
    """Moves a row's neighbours into or out of the channels, which is free if those come last."""
    rows = features.permute(0, 2, 3, 1)
    return rows.reshape(rows.shape[0], rows.shape[1], -1, channels).permute(0, 3, 1, 2)


class PairedStem(nn.Module):
    """ONNX Runtime's quick 8-bit convolution needs channels in fours, and a picture has three.

    So this reads four pixels as one of twelve channels, and writes two results as one.
    """

    def __init__(self, stem: FoldedConv) -> None:
        super().__init__()
        kernel, bias = (part.detach() for part in stem.folded())
        # Of twelve pixels in a row, the two results read three each: from the fourth and the sixth.
        wide = torch.cat([functional.pad(kernel, (first, 9 - first)) for first in (3, 5)])
        self.kernel = nn.Parameter(wide.unflatten(3, (3, 4)).permute(0, 4, 1, 2, 3).flatten(1, 2))
        self.bias = nn.Parameter(bias.repeat(2))

    def forward(self, pictures: Tensor) -> Tensor:
        pairs = functional.conv2d(_regrouped(pictures, 12), self.kernel, self.bias, (2, 1), 1)
        return _regrouped(functional.relu6(pairs), len(self.bias) // 2)
