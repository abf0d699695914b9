"""Which pictures the detector trains on, and which it is measured on."""

import argparse
import json
from dataclasses import replace
from pathlib import Path

from ..boxes import as_boxes
from ..pictures import EYES, FALSE_ALARMS, Picture, cartoon_pictures, cast_pictures, load_pictures

HELD_OUT_SERIES = ["ave-mujica", "heaven-officials-blessing", "attack-on-titan", "simpsons"]


def add_split_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    parser.add_argument("--hold-out", nargs="*", default=HELD_OUT_SERIES, metavar="SERIES")


def is_held_out(picture: Picture, series: list[str] = HELD_OUT_SERIES) -> bool:
    if picture.section == "no-faces":
        return bool(series) and picture.name >= "no-faces/038"
    return picture.series in series


def labelled_pictures(data: Path) -> list[Picture]:
    """With their eyes."""
    # A portrait without a box has a face all the same, so it is no background.
    pictures = [
        p for p in load_pictures(data) if len(p.faces) or p.section in ("scenes", "no-faces")
    ]
    if (data / "cartoons").is_dir():
        pictures += cartoon_pictures(data)
    if (data / "casts").is_dir():
        pictures += [p for p in cast_pictures() if not p.repeats_cartoons]
    eyes = json.loads(EYES.read_text())
    return [replace(p, eyes=as_boxes(eyes.get(p.name, []))) for p in pictures]


def training_pictures(data: Path, held_out_series: list[str]) -> list[Picture]:
    """With the false alarms that were mined from them."""
    alarms = json.loads(FALSE_ALARMS.read_text())
    return [
        replace(
            picture,
            ignored=as_boxes([*picture.ignored, *alarms.get(picture.name, {}).get("ignore", [])]),
            decoys=as_boxes([*picture.decoys, *alarms.get(picture.name, {}).get("background", [])]),
        )
        for picture in labelled_pictures(data)
        if not is_held_out(picture, held_out_series)
    ]
