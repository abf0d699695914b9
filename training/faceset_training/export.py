"""Writes a model as ONNX, with its settings beside it."""

import json
import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import onnx
import torch
from torch import Tensor, nn


def export_onnx(
    model: nn.Module, example: Tensor, axes: Mapping[str, Mapping[int, str]], path: Path
) -> None:
    """`axes` names the free axes of the one input, then of each output."""
    path.parent.mkdir(parents=True, exist_ok=True)
    source, *outputs = axes
    with warnings.catch_warnings(action="ignore"):
        torch.onnx.export(
            model.eval(),
            (example,),
            str(path),
            input_names=[source],
            output_names=outputs,
            dynamic_axes=axes,
            opset_version=17,
            dynamo=False,
        )


def store_weights_as_float16(path: Path) -> None:
    """Halves the file. The runtime widens the weights as it loads and still computes in float32."""
    model = onnx.load(path)
    for tensor in model.graph.initializer:
        weights, name = onnx.numpy_helper.to_array(tensor), tensor.name
        if weights.dtype == np.float32 and weights.size > 2000:
            tensor.CopyFrom(onnx.numpy_helper.from_array(weights.astype(np.float16), f"{name}/16"))
            widen = onnx.helper.make_node("Cast", [tensor.name], [name], to=onnx.TensorProto.FLOAT)
            model.graph.node.insert(0, widen)
    onnx.save(model, path)


def write_settings(model_path: Path, settings: Mapping[str, float]) -> None:
    model_path.with_suffix(".json").write_text(json.dumps(settings, indent=2) + "\n")
