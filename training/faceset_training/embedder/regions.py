"""Where a pooled region looks before it has learnt anything."""

import torch
from torch import nn

from .crop import SIZE


def region_prior(rows: tuple[float, ...], stride: int) -> nn.Parameter:
    """Attention logits: a blob on the centre line at each row, given as a share of the crop."""
    axis = (torch.arange(SIZE // stride) + 0.5) * stride / SIZE
    squared = [(axis[:, None] - row) ** 2 + (axis - 0.5) ** 2 for row in rows]
    return nn.Parameter(-torch.stack(squared) / (2 * 0.2**2))
