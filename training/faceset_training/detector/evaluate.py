"""Measures an exported detector on the pictures that training leaves out."""

import argparse
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from random import Random

import cv2
import numpy as np

from ..arrays import Image
from ..pictures import Picture, load_pictures, read_image
from .disguises import disguise
from .inference import ExportedDetector
from .scoring import Tally
from .split import is_held_out


def _disguised(image: Image, picture: Picture) -> Image:
    rng = Random(picture.name)
    for left, top, right, bottom in picture.faces:
        disguise(image, np.array([[right - left, 0, left], [0, bottom - top, top]]), rng)
    return image


CONDITIONS: dict[str, Callable[[Image, Picture], Image]] = {
    "darkened to 35%": lambda image, _: cv2.convertScaleAbs(image, alpha=0.35),
    "eyes or mouth covered": _disguised,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    parser.add_argument("model", type=Path)
    options = parser.parse_args()
    cv2.setNumThreads(1)
    detector = ExportedDetector(options.model)
    threshold = detector.settings["threshold"]
    tallies: dict[str, Tally] = defaultdict(Tally)
    for picture in filter(is_held_out, load_pictures(options.data)):
        image = read_image(options.data / picture.name)
        boxes, _ = detector(image, threshold)
        tallies[picture.series].add(picture, boxes)
        if picture.section != "no-faces":
            tallies["all held-out series"].add(picture, boxes)
            for name, change in CONDITIONS.items():
                tallies[name].add(picture, detector(change(image.copy(), picture), threshold)[0])
    for name, tally in sorted(tallies.items()):
        rates = f"recall {tally.recall:.3f}  precision {tally.precision:.3f}"
        print(f"{name:28}{tally}  {rates if tally.found + tally.missed else ''}")

    crops = sorted(options.data.glob("crops/*/*"))
    found = sum(len(detector(read_image(path), threshold)[0]) > 0 for path in crops)
    print(f"crops with a face found: {found} of {len(crops)}")


if __name__ == "__main__":
    main()
