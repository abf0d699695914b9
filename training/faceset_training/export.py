"""Writes a model as ONNX, with its settings beside it."""

import json
import warnings
from collections.abc import Mapping
from pathlib import Path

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


def write_settings(model_path: Path, settings: Mapping[str, float]) -> None:
    model_path.with_suffix(".json").write_text(json.dumps(settings, indent=2) + "\n")
