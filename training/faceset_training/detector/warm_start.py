"""Starts both stages from the weights of `anime-face`, which has the layers of the proposer."""

from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor

from ..backbone import FoldedConv
from .network import Detector

FIRST_DETECTOR = Path(__file__).parents[3] / "resources" / "models" / "anime-face.onnx"


def _convolutions(path: Path) -> dict[str, list[Tensor]]:
    """The kernel and the bias of each convolution, in floats, by the name of its node."""
    graph = onnx.load(path).graph
    values = {i.name: torch.tensor(numpy_helper.to_array(i)).float() for i in graph.initializer}
    for node in graph.node:
        if node.op_type == "DequantizeLinear" and node.input[0] in values:
            steps, scale = values[node.input[0]], values[node.input[1]]
            values[node.output[0]] = steps * scale.reshape(-1, *[1] * (steps.ndim - 1))
    return {n.name: [values[i] for i in n.input[1:]] for n in graph.node if n.op_type == "Conv"}


def _unfold(layer: FoldedConv, kernel: Tensor, bias: Tensor) -> None:
    """Keeps each filter's length, so that a learning rate means what it did."""
    scale = (kernel.flatten(1).norm(dim=1) + 1e-8) / (layer.kernel.flatten(1).norm(dim=1) + 1e-8)
    layer.kernel.copy_(kernel / scale[:, None, None, None])
    layer.gain.copy_(scale * layer.deviation)
    layer.shift.copy_(bias + layer.mean * scale)


@torch.no_grad()
def warm_start(detector: Detector) -> None:
    model, found = detector.proposer, _convolutions(FIRST_DETECTOR)
    for name, layer in (
        *model.backbone.named_modules(),
        *detector.checker.backbone.named_modules(),
    ):
        if isinstance(layer, FoldedConv) and layer.kernel.requires_grad:
            block, _, place = name.split(".")
            _unfold(layer, *found[f"/backbone.{block}/layers/layers.{place}/Conv"])
    plain = {"/head/Conv": model.head, "/output/Conv": model.output}
    for group in ("laterals", "mixers"):
        for level, layer in enumerate(getattr(model, group)):
            plain[f"/{group}.{level}/{group}.{level}.0/Conv"] = layer
    for name, layer in plain.items():
        layer.weight.copy_(found[name][0])
        layer.bias.copy_(found[name][1])
    # The file holds each level's prior inside the bias of its output, coarsest first.
    for level, name in enumerate(("/output_2/Conv", "/output_1/Conv", "/output/Conv")):
        model.prior[level] = found[name][1] - model.output.bias
