"""Turns the members' features into the vector, by linear maps that are fitted after training.

The layers that training used keep only what tells the training characters apart. The features
before them also hold what tells others apart.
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

# Each member's number of values in the vector, and the length of that part.
PARTS = {"transformer": (352, 1.0), "convolutional": (224, 0.8), "palette": (64, 0.4)}
DRAWINGS_OF_A_FORM = 12


class Readout(nn.Module):
    def __init__(self, features: Array, labels: Array, series: Array, name: str) -> None:
        super().__init__()
        dimensions, self.length = PARTS[name]
        self.register_buffer("mean", torch.tensor(features.mean(0)).float())
        mapping = fit_map(features, labels, series, dimensions)
        self.register_buffer("map", torch.tensor(mapping).float())

    def forward(self, features: Tensor) -> Tensor:
        mapped = (functional.normalize(features) - self.mean) @ self.map
        return functional.normalize(mapped) * self.length


class Embedder(Committee):
    """The network that ships."""

    def forward(self, images: Tensor) -> Tensor:
        return functional.normalize(torch.cat(super().forward(images), 1))


@torch.no_grad()
def with_readouts(model: Committee, forms: list[Form]) -> Embedder:
    repeated = [form for form in forms if len(form) > 1] or forms
    spread = [form[:DRAWINGS_OF_A_FORM] for form in repeated]
    crops = torch.from_numpy(np.stack([head.crop for form in spread for head in form]))
    labels = np.repeat(np.arange(len(spread)), [len(form) for form in spread])
    series = np.array([head.series for form in spread for head in form])
    with mixed_precision():
        parts = zip(*(model(batch) for batch in crops.split(64)), strict=True)
    embedder = Embedder().eval()
    embedder.load_state_dict(model.state_dict())
    for (name, member), part in zip(embedder.named_children(), parts, strict=True):
        features = functional.normalize(torch.cat(part).double()).numpy()
        member.project.append(Readout(features, labels, series, name))
    return embedder
