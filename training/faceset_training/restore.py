"""Reads a shipped ONNX file back into its network, so that training goes on from there."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import onnx
import torch
from onnx import GraphProto, numpy_helper
from torch import Tensor, nn

from .backbone import FoldedConv, Weights

SHIPPED = Path(__file__).parents[2] / "resources" / "models"


def _graphs(graph: GraphProto) -> Iterator[GraphProto]:
    yield graph
    for node in graph.node:
        yield from (part.g for part in node.attribute if part.name == "body")


def _module_of(node: str) -> str:
    """From `/a/b/b.0/Conv` to `a.b.0`."""
    scopes = node.split("/")[1:]
    return ".".join(one for one, inner in pairwise(scopes) if not inner.startswith(f"{one}."))


def read_weights(path: Path) -> Weights:
    """In floats, under the names of the modules that they came from."""
    weights: Weights = {}
    for graph in _graphs(onnx.load(path).graph):
        values = {i.name: torch.tensor(numpy_helper.to_array(i)).float() for i in graph.initializer}
        for name in [name for name in values if name.endswith("_quantized")]:
            stem = name.removesuffix("_quantized")
            if f"{stem}_scale" in values and values[name].ndim == 2:
                values[name] = values[name] * values[f"{stem}_scale"]
        weights |= {name.split("turn/")[-1]: value for name, value in values.items()}
        for node in graph.node:
            given = [values[name] for name in node.input if name in values]
            if node.op_type == "DequantizeLinear" and node.input[0] in values:
                steps, scale = given[:2]
                values[node.output[0]] = steps * scale.reshape(-1, *[1] * (steps.ndim - 1))
            elif node.op_type == "Conv":
                names = (f"{_module_of(node.name)}.{part}" for part in ("weight", "bias"))
                weights |= dict(zip(names, given, strict=False))
            elif node.op_type.startswith("MatMul") and given and given[0].ndim == 2:
                weights[f"{_module_of(node.name)}.weight"] = given[0].T
    return weights


def _unfold(layer: FoldedConv, kernel: Tensor, bias: Tensor) -> None:
    """Keeps each filter's length, so that a learning rate means what it did."""
    scale = (kernel.flatten(1).norm(dim=1) + 1e-8) / (layer.kernel.flatten(1).norm(dim=1) + 1e-8)
    layer.kernel.copy_(kernel / scale[:, None, None, None])
    layer.gain.copy_(scale * layer.deviation)
    layer.shift.copy_(bias + layer.mean * scale)


@torch.no_grad()
def restore(model: nn.Module, weights: Weights) -> None:
    """Fails if a weight is missing. The backbone's frozen layers keep their exact values."""
    for prefix, layer in model.named_modules():
        if not isinstance(layer, FoldedConv):
            own = (*layer.named_parameters(prefix, False), *layer.named_buffers(prefix, False))
            for name, value in own:
                if value.is_floating_point():
                    value.copy_(weights[name].reshape(value.shape))
        elif layer.kernel.requires_grad:
            _unfold(layer, weights[f"{prefix}.weight"], weights[f"{prefix}.bias"])
