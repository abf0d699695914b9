"""Measures an exported detector on the pictures that training leaves out."""

import argparse
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from random import Random

import cv2
import numpy as np

from ..arrays import Image
from ..boxes import ious, sizes
from ..pictures import Picture, read_image
from .disguises import disguise
from .eyes import eyes_of, tilt
from .inference import ExportedDetector, Found
from .scoring import MATCH_IOU, SMALLEST_SCORED, Tally
from .split import add_split_options, is_held_out, labelled_pictures


def _disguised(image: Image, picture: Picture) -> Image:
    rng = Random(picture.name)
    for left, top, right, bottom in picture.faces:
        disguise(image, np.array([[right - left, 0, left], [0, bottom - top, top]]), rng)
    return image


CONDITIONS: dict[str, Callable[[Image, Picture], Image]] = {
    "darkened to 35%": lambda image, _: cv2.convertScaleAbs(image, alpha=0.35),
    "eyes or mouth covered": _disguised,
}


def _tilts(picture: Picture, found: Found) -> list[tuple[float, float]]:
    """The marked and the found tilt of each face that has both."""
    pairs = zip(picture.faces, eyes_of(picture), ious(picture.faces, found.boxes), strict=True)
    return [
        (tilt(eyes[None])[0], tilt(found.eyes)[overlaps.argmax()])
        for face, eyes, overlaps in pairs
        if eyes[4] == 1
        and overlaps.max(initial=0) >= MATCH_IOU
        and sizes(face[None])[0] >= SMALLEST_SCORED
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_split_options(parser)
    parser.add_argument("model", type=Path)
    options = parser.parse_args()
    cv2.setNumThreads(1)
    detector = ExportedDetector(options.model)
    threshold = detector.settings["threshold"]
    tallies: dict[str, Tally] = defaultdict(Tally)
    tilts = []
    for picture in labelled_pictures(options.data):
        # The boxes of the casts are a detector's own.
        if not is_held_out(picture, options.hold_out) or picture.section == "casts":
            continue
        image = read_image(options.data / picture.name)
        found = detector(image, threshold)
        tallies[picture.series].add(picture, found.boxes)
        tilts += _tilts(picture, found)
        if picture.section != "no-faces":
            tallies["all held-out series"].add(picture, found.boxes)
            for name, change in CONDITIONS.items():
                tallies[name].add(picture, detector(change(image.copy(), picture), threshold).boxes)
    for name, tally in sorted(tallies.items()):
        rates = f"recall {tally.recall:.3f}  precision {tally.precision:.3f}"
        print(f"{name:28}{tally}  {rates if tally.found + tally.missed else ''}")

    marked, given = np.array(tilts).reshape(-1, 2).T
    for name, errors in {"the eyes found": given - marked, "no levelling": marked}.items():
        median, worst = np.percentile(np.abs(errors), [50, 90])
        print(
            f"tilt of {len(tilts)} faces with {name}: median {median:.1f}, 90% within {worst:.1f}"
        )

    for folder in ["crops", *(f"*casts/{series}" for series in options.hold_out)]:
        if paths := sorted(options.data.glob(f"{folder}/*/*")):
            count = sum(len(detector(read_image(path), threshold).boxes) > 0 for path in paths)
            print(f"{folder} with a face found: {count} of {len(paths)}")


if __name__ == "__main__":
    main()
