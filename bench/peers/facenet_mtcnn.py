"""facenet-pytorch's MTCNN on all cores, with its default settings, which are also Faceset's."""

import json
import sys
import time

from facenet_pytorch import MTCNN
from PIL import Image


def main() -> None:
    request = json.load(sys.stdin)
    mtcnn = MTCNN(min_face_size=20, thresholds=[0.6, 0.7, 0.7], factor=0.709, select_largest=False)
    boxes: list[list[dict[str, float]]] = []
    seconds = 0.0
    for file in request["files"]:
        picture = Image.open(file).convert("RGB")
        began = time.perf_counter()
        found, _, _ = mtcnn.detect(picture, landmarks=True)
        seconds += time.perf_counter() - began
        corners = [] if found is None else found.tolist()
        boxes.append([{"x": x, "y": y, "width": r - x, "height": b - y} for x, y, r, b in corners])
    json.dump({"boxes": boxes, "seconds": seconds}, sys.stdout)


if __name__ == "__main__":
    main()
