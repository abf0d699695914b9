"""Turns a model's layers into 8-bit ones, which run about twice as fast."""

from pathlib import Path

import onnx

from .arrays import Array
from .runtime import import_runtime


class _Examples:
    def __init__(self, images: list[Array]) -> None:
        self.remaining = iter(images)

    def get_next(self) -> dict[str, Array] | None:
        return next(({"image": image[None]} for image in self.remaining), None)


def quantise(path: Path, layers: tuple[str, ...], images: list[Array]) -> None:
    """Rewrites the nodes whose names start with `layers`. `images` set each activation's range."""
    tools = import_runtime("onnxruntime.quantization")
    tools.quant_pre_process(path, path, skip_symbolic_shape=True)
    nodes = [node.name for node in onnx.load(path).graph.node if node.name.startswith(layers)]
    tools.quantize_static(
        path,
        path,
        _Examples(images),
        nodes_to_quantize=nodes,
        per_channel=True,
        activation_type=tools.QuantType.QUInt8,
        # Full-range weights overflow on processors that have AVX2 but no VNNI.
        reduce_range=True,
    )


def quantise_products(path: Path, layers: tuple[str, ...]) -> None:
    """For a transformer, whose activations vary too much for ranges that are set beforehand."""
    tools = import_runtime("onnxruntime.quantization")
    nodes = [node.name for node in onnx.load(path).graph.node if node.name.startswith(layers)]
    tools.quantize_dynamic(
        path, path, ["MatMul"], per_channel=True, reduce_range=True, nodes_to_quantize=nodes
    )
