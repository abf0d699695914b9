"""The usual script: a loop over OpenCV's cascade, on all cores, that saves each crop."""

import json
import sys
from pathlib import Path

import cv2


def main() -> None:
    request = json.load(sys.stdin)
    cascade = cv2.CascadeClassifier(request["cascade"])
    faces = 0
    for file in request["files"]:
        picture = cv2.imread(file)
        if picture is None:
            continue
        grey = cv2.equalizeHist(cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY))
        found = cascade.detectMultiScale(grey, scaleFactor=1.1, minNeighbors=5, minSize=(24, 24))
        for x, y, width, height in found:
            crop = picture[y : y + height, x : x + width]
            cv2.imwrite(str(Path(request["out"]) / f"{faces}.jpg"), crop)
            faces += 1
    json.dump({"faces": faces}, sys.stdout)


if __name__ == "__main__":
    main()
