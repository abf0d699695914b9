"""Replaces each member's last layer after training.

That layer keeps only what tells the training characters apart. The features before it also hold
what tells others apart.
"""

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from ..arrays import Array
from ..loop import mixed_precision
from .batches import Form
from .network import Committee
from .whitening import fit_map

DIMENSIONS = {"transformer": 352, "convolutional": 224, "palette": 64}
DRAWINGS_OF_A_FORM = 16


class Readout(nn.Module):
    def __init__(self, features: Array, labels: Array, dimensions: int) -> None:
        super().__init__()
        self.register_buffer("mean", torch.tensor(features.mean(0)).float())
        self.register_buffer("map", torch.tensor(fit_map(features, labels, dimensions)).float())

    def forward(self, features: Tensor) -> Tensor:
        return (functional.normalize(features) - self.mean) @ self.map


@torch.no_grad()
def fit_readouts(model: Committee, forms: list[Form]) -> None:
    repeated = [form for form in forms if len(form) > 1] or forms
    spread = [f[:: max(1, len(f) // DRAWINGS_OF_A_FORM)][:DRAWINGS_OF_A_FORM] for f in repeated]
    crops = torch.from_numpy(np.stack([head.crop for form in spread for head in form]))
    labels = np.repeat(np.arange(len(spread)), [len(form) for form in spread])
    for name, member in model.named_children():
        member.project[-1] = nn.Identity()
        with mixed_precision():
            features = torch.cat([member(batch).double() for batch in crops.split(64)])
        member.project[-1] = Readout(features.numpy(), labels, DIMENSIONS[name])
