"""Checks an ONNX file, and runs it on crops of RGB bytes in Python's onnxruntime."""

import base64
import json
import os
import sys

os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import numpy as np
import onnx
import onnxruntime


def main() -> None:
    request = json.load(sys.stdin)
    onnx.checker.check_model(request["file"], full_check=True)
    session = onnxruntime.InferenceSession(request["file"])
    name, side = session.get_inputs()[0].name, request["side"]
    crops = [np.frombuffer(base64.b64decode(crop), np.uint8).reshape(1, side, side, 3) for crop in request["crops"]]
    json.dump([session.run(None, {name: crop})[0][0].tolist() for crop in crops], sys.stdout)


if __name__ == "__main__":
    main()
