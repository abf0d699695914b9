"""Collects a detector's boxes that match no labelled face, to show them again in training."""

import argparse
from pathlib import Path

import cv2
import numpy as np

from ..boxes import areas, as_boxes, intersections
from ..detector.inference import ExportedDetector
from ..detector.split import labelled_pictures
from ..pictures import FALSE_ALARMS, read_image, write_labels

LEAST_SCORE = 0.22
# From these scores an unlabelled box may be a face that the labels lack, so it counts neither way.
MAY_BE_A_FACE = {"cartoons": 0.4, "casts": 0.42}
MAY_BE_A_FACE_ELSEWHERE = 0.6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    parser.add_argument("detector", type=Path)
    options = parser.parse_args()
    cv2.setNumThreads(1)
    detector = ExportedDetector(options.detector)
    labels = {}
    for picture in labelled_pictures(options.data):
        boxes, scores, _ = detector(read_image(options.data / picture.name), LEAST_SCORE)
        known = as_boxes([*picture.faces, *picture.ignored, *picture.decoys])
        smaller = np.minimum(areas(boxes)[:, None], areas(known))
        apart = (intersections(boxes, known) <= 0.3 * smaller).all(1) & (areas(boxes) > 12**2)
        doubtful = scores >= MAY_BE_A_FACE.get(picture.section, MAY_BE_A_FACE_ELSEWHERE)
        verdicts = {"ignore": boxes[apart & doubtful], "background": boxes[apart & ~doubtful]}
        if apart.any():
            labels[picture.name] = {
                verdict: found.round().astype(int).tolist()
                for verdict, found in verdicts.items()
                if len(found)
            }
    write_labels(FALSE_ALARMS, labels)


if __name__ == "__main__":
    main()
