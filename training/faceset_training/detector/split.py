"""Which pictures the detector trains on, and which it is measured on."""

import argparse
import json
from dataclasses import replace
from pathlib import Path

from ..boxes import as_boxes
from ..pictures import (
    JUDGED,
    REVIEWED,
    Picture,
    cartoon_pictures,
    cast_pictures,
    corrected,
    load_pictures,
)

HELD_OUT_SERIES = [
    *("ave-mujica", "heaven-officials-blessing", "attack-on-titan", "simpsons", "no-faces"),
    # `anime-face-2`, which training starts from, has not seen these either.
    *("ensemble-stars", "pokemon-masters", "ace-attorney", "episode"),
]


def add_split_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    parser.add_argument("--hold-out", nargs="*", default=HELD_OUT_SERIES, metavar="SERIES")


def is_held_out(picture: Picture, series: list[str] = HELD_OUT_SERIES) -> bool:
    if picture.section == "no-faces":
        return "no-faces" in series and picture.name >= "no-faces/038"
    return picture.series in series


def labelled_pictures(data: Path) -> list[Picture]:
    # A portrait without a box has a face all the same, so it is no background.
    pictures = [
        p for p in load_pictures(data) if len(p.faces) or p.section in ("scenes", "no-faces")
    ]
    if (data / "cartoons").is_dir():
        pictures += cartoon_pictures(data)
    if (data / "casts").is_dir():
        pictures += [p for p in cast_pictures() if not p.repeats_cartoons]
    return pictures


def unboxed_pictures(data: Path) -> list[Picture]:
    """Those that have no boxes but the judge's."""
    boxed = {picture.name for picture in labelled_pictures(data)}
    patterns = ("*casts/*/*/*", "episode/frames/*")
    names = sorted(path.relative_to(data).as_posix() for one in patterns for path in data.glob(one))
    pictures = [Picture(name, as_boxes([]), as_boxes([])) for name in names]
    pictures += [picture for picture in load_pictures(data) if picture.is_portrait]
    return [p for p in pictures if p.name not in boxed and not p.repeats_cartoons]


def with_verdicts(picture: Picture, verdicts: dict[str, list[list[int]]]) -> Picture:
    judged = corrected(picture, verdicts)
    # No face of an episode had a box before, so those are no harder than others.
    hard = as_boxes([]) if picture.section == "episode" else judged.hard_faces
    return replace(
        judged,
        decoys=as_boxes([*picture.decoys, *judged.decoys]),
        hard_faces=as_boxes([*picture.hard_faces, *hard]),
        eyes=picture.eyes,
    )


def reviewed_pictures(data: Path) -> list[Picture]:
    """All of them, with the verdicts from contact sheets. Figures do not use those."""
    verdicts = json.loads(REVIEWED.read_text())
    pictures = labelled_pictures(data) + unboxed_pictures(data)
    return [with_verdicts(picture, verdicts.get(picture.name, {})) for picture in pictures]


def training_pictures(data: Path, held_out_series: list[str]) -> list[Picture]:
    """With the faces and the false alarms that the judge found in them."""
    verdicts = json.loads(JUDGED.read_text())
    pictures = [
        with_verdicts(picture, verdicts.get(picture.name, {}))
        for picture in reviewed_pictures(data)
        if not is_held_out(picture, held_out_series)
    ]
    return [picture for picture in pictures if len(picture.faces) or not picture.is_portrait]
