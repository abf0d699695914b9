"""Boxes the character's face in each picture of a cast, unless the detector is in doubt."""

import argparse
import json
from pathlib import Path

import cv2

from ..boxes import sizes
from ..detector.inference import ExportedDetector
from ..pictures import CAST_FACES, read_image, write_labels

LEAST_SCORE = 0.35


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds casts")
    parser.add_argument("detector", type=Path)
    parser.add_argument("series", nargs="+")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    detector = ExportedDetector(options.detector)
    detector.settings["longSide"] = 256
    faces = json.loads(CAST_FACES.read_text()) if CAST_FACES.exists() else {}
    faces = {name: box for name, box in faces.items() if name.split("/")[1] not in options.series}
    for series in options.series:
        for path in sorted(options.data.glob(f"casts/{series}/*/*")):
            image = read_image(path)
            boxes, scores, _ = detector(image, LEAST_SCORE)
            rivals = (scores[1:] > 0.5).any()
            if len(boxes) and not rivals and sizes(boxes)[0] > 0.15 * min(image.shape[:2]):
                faces[path.relative_to(options.data).as_posix()] = [round(x) for x in boxes[0]]
    write_labels(CAST_FACES, faces)


if __name__ == "__main__":
    main()
