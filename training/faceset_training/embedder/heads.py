"""Labelled heads, from the anime data folder or from a Faceset export."""

import json
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from ..arrays import Array, Image
from ..boxes import areas
from ..pictures import CORRECTIONS, SERIES_OF_FOLDER, cast_pictures, load_pictures, read_image
from .crop import SIZE, head_crop, resize

CHARACTERS = CORRECTIONS.with_name("characters.json")
# Heads are kept with some surroundings, for augmentation to move about in.
BORDER = SIZE // 4
# In these series a character's portraits are different forms, often with another hair colour.
SERIES_OF_FORMS = {"dragon-ball", "inazuma-eleven"}
OTHER_SPELLINGS = {"touya": "toya", "might_guy": "guy"}
PICTURE_SUFFIXES = {".jpg", ".jpeg", ".png", ".webp"}


@dataclass
class Head:
    surroundings: Image
    series: str
    character: str
    form: str = ""
    """Two forms of one character are neither a match nor a mismatch."""

    @property
    def crop(self) -> Image:
        return self.surroundings[BORDER:-BORDER, BORDER:-BORDER]


def _cut(image: Image, box: Array) -> Image:
    return head_crop(image, box, SIZE + 2 * BORDER, context=1 + 2 * BORDER / SIZE)


def _head(surroundings: Image, path: str, form: str = "") -> Head:
    """`path` is SERIES/CHARACTER, under any of the names that the folders have for them."""
    folder, name = path.split("/")
    series = SERIES_OF_FOLDER.get(folder, folder)
    name = OTHER_SPELLINGS.get(name, name)
    if series == "naruto":
        name = name.split("_")[0]
    return Head(surroundings, series, f"{series}/{name}", form)


def cast_heads(data: Path) -> list[Head]:
    return [
        _head(_cut(read_image(data / p.name), p.faces[0]), "/".join(p.name.split("/")[1:3]))
        for p in cast_pictures()
    ]


def portrait_heads(data: Path) -> list[Head]:
    heads = []
    for picture in load_pictures(data):
        if picture.section == "portraits" and len(picture.faces):
            series, (character, file) = picture.series, picture.name.split("/")[2:]
            image = _cut(
                read_image(data / picture.name), picture.faces[areas(picture.faces).argmax()]
            )
            is_manga = np.ptp(image, axis=2).mean() < 3
            form = file if series in SERIES_OF_FORMS or is_manga else ""
            heads.append(_head(image, f"{series}/{character}", form))
    return heads


def named_heads(data: Path, section: str) -> list[Head]:
    """The faces in `scraped` or `scenes` that labels/characters.json names."""
    kept = {picture.name for picture in load_pictures(data) if picture.section == section}
    return [
        _head(_cut(read_image(data / name), np.array(box)), character)
        for character, faces in json.loads(CHARACTERS.read_text(encoding="utf-8")).items()
        for name, *box in faces
        if name in kept
    ]


def keyword_heads(data: Path) -> list[Head]:
    """Every scraped picture with one face, under its search keyword, right or wrong."""
    return [
        Head(_cut(read_image(data / p.name), p.faces[0]), p.series, p.name.split("/")[1])
        for p in load_pictures(data)
        if p.section == "scraped" and len(p.faces) == 1
    ]


def folder_heads(folder: Path) -> list[Head]:
    """LABEL/picture files that are head crops already. Balancing copies are left out."""
    heads = []
    for path in sorted(folder.glob("*/*")):
        if path.suffix.lower() in PICTURE_SUFFIXES and "_balancing" not in path.name:
            crop = resize(read_image(path), SIZE)
            image = cv2.copyMakeBorder(crop, BORDER, BORDER, BORDER, BORDER, cv2.BORDER_REPLICATE)
            heads.append(Head(image, "", path.parent.name))
    return heads
