"""OpenCV's own cascade evaluator on one core, with the settings of nagadomi's example."""

import json
import sys
import time

import cv2


def main() -> None:
    request = json.load(sys.stdin)
    cv2.setNumThreads(1)
    cascade = cv2.CascadeClassifier(request["cascade"])
    boxes: list[list[dict[str, int]]] = []
    seconds = 0.0
    for file in request["files"]:
        picture = cv2.imread(file)
        if picture is None:
            sys.exit(f"OpenCV cannot read {file}")
        began = time.perf_counter()
        grey = cv2.equalizeHist(cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY))
        found = cascade.detectMultiScale(grey, scaleFactor=1.1, minNeighbors=5, minSize=(24, 24))
        seconds += time.perf_counter() - began
        boxes.append([{"x": int(x), "y": int(y), "width": int(w), "height": int(h)} for x, y, w, h in found])
    json.dump({"boxes": boxes, "seconds": seconds}, sys.stdout)


if __name__ == "__main__":
    main()
