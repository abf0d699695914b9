"""Boxes the face and marks the eyes in each picture of a cast, unless the detector is in doubt."""

import argparse
import json
from pathlib import Path

import cv2

from ..detector.inference import ExportedDetector
from ..pictures import CAST_FACES, EYES, read_image, write_labels

LEAST_SCORE = 0.4
RIVAL_SCORE = 0.55


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds casts")
    parser.add_argument("detector", type=Path)
    parser.add_argument("series", nargs="+")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    detector = ExportedDetector(options.detector)
    faces = json.loads(CAST_FACES.read_text()) if CAST_FACES.exists() else {}
    faces = {name: box for name, box in faces.items() if name.split("/")[1] not in options.series}
    eyes = json.loads(EYES.read_text())
    for series in options.series:
        for path in sorted(options.data.glob(f"*casts/{series}/*/*")):
            found = detector(read_image(path), LEAST_SCORE)
            if len(found.boxes) and not (found.scores[1:] > RIVAL_SCORE).any():
                name = path.relative_to(options.data).as_posix()
                faces[name] = [round(x) for x in found.boxes[0]]
                eyes[name] = [[round(float(x), 1) for x in found.eyes[0]]]
    write_labels(CAST_FACES, faces)
    write_labels(EYES, eyes)


if __name__ == "__main__":
    main()
