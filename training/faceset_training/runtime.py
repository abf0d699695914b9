"""Opens an exported model the way the app does."""

import importlib
import json
import os
from pathlib import Path
from typing import Any


def import_runtime(module: str = "onnxruntime") -> Any:
    # The Linux library has a telemetry client, which reads this as it loads.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    return importlib.import_module(module)


def open_model(path: Path) -> tuple[Any, dict[str, float]]:
    """A one-thread ONNX Runtime session, and the settings beside the model."""
    runtime = import_runtime()
    options = runtime.SessionOptions()
    options.intra_op_num_threads = 1
    session = runtime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    return session, json.loads(path.with_suffix(".json").read_text())
