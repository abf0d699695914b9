"""Heads, from the anime data folder or from a Faceset export."""

import hashlib
import json
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np

from ..arrays import Array, Image
from ..boxes import areas, as_boxes, sizes
from ..detector.eyes import eyes_of, tilt
from ..pictures import (
    CORRECTIONS,
    SERIES_OF_FOLDER,
    Picture,
    cast_pictures,
    load_pictures,
    read_image,
)
from .crop import SIZE, head_crop, resize

CHARACTERS = CORRECTIONS.with_name("characters.json")
# Heads are kept with some surroundings, for augmentation to move about in.
BORDER = SIZE // 4
# In these series a character's portraits are different forms, often with another hair colour.
SERIES_OF_FORMS = {"dragon-ball", "inazuma-eleven"}
OTHER_SPELLINGS = {
    "touya": "toya",
    "might_guy": "guy",
    "kokomi": "sangonomiya-kokomi",
    "raiden": "raiden-shogun",
    "captain_ginyu": "ginyu",
    "pikkon": "paikuhan",
    "vegetto": "vegito",
}
PICTURE_SUFFIXES = {".jpg", ".jpeg", ".png", ".webp"}
SMALLEST_UNNAMED = 40


@dataclass
class Head:
    surroundings: Image
    """Turned so that the eyes are level."""
    series: str
    character: str
    form: str = ""
    """Two forms of one character are neither a match nor a mismatch."""
    as_drawn: Image | None = None
    """The crop without that turn, which earlier models take."""

    @property
    def crop(self) -> Image:
        return self.surroundings[BORDER:-BORDER, BORDER:-BORDER]

    @cached_property
    def key(self) -> str:
        """Names the pixels, so that the teacher's vectors can be kept in a file."""
        return hashlib.sha256(self.crop.tobytes()).hexdigest()[:16]


def _head(data: Path, picture: Picture, box: Array, path: str, form: str = "") -> Head:
    """`path` is SERIES/CHARACTER, under any of the names that the folders have for them."""
    folder, name = path.split("/")
    series = SERIES_OF_FOLDER.get(folder, folder)
    name = OTHER_SPELLINGS.get(name, name)
    name = name.split("_")[0] if series == "naruto" else name.replace("_", "-")
    image = read_image(data / picture.name)
    degrees = float(tilt(eyes_of(replace(picture, faces=as_boxes(box))))[0])
    surroundings = head_crop(image, box, SIZE + 2 * BORDER, 1 + 2 * BORDER / SIZE, degrees)
    return Head(surroundings, series, f"{series}/{name}", form, head_crop(image, box))


def cast_heads(data: Path) -> list[Head]:
    heads = []
    for picture in cast_pictures():
        _, folder, character, _ = picture.name.split("/")
        form = "chibi" if folder.endswith("chibi") else ""
        heads.append(_head(data, picture, picture.faces[0], f"{folder}/{character}", form))
    return heads


def portrait_heads(data: Path) -> list[Head]:
    heads = []
    for picture in load_pictures(data):
        if picture.section == "portraits" and len(picture.faces):
            series, (character, file) = picture.series, picture.name.split("/")[2:]
            box = picture.faces[areas(picture.faces).argmax()]
            head = _head(data, picture, box, f"{series}/{character}")
            is_manga = np.ptp(head.surroundings, axis=2).mean() < 3
            heads.append(replace(head, form=file if series in SERIES_OF_FORMS or is_manga else ""))
    return heads


def named_heads(data: Path) -> list[Head]:
    """The faces in `scraped` and `scenes` that labels/characters.json names."""
    pictures = {picture.name: picture for picture in load_pictures(data)}
    return [
        _head(data, pictures[name], np.array(box), character)
        for character, faces in json.loads(CHARACTERS.read_text(encoding="utf-8")).items()
        for name, *box in faces
        if name in pictures
    ]


def unnamed_heads(data: Path) -> list[Head]:
    """The larger faces of the pictures in `scraped` and `scenes` in which nobody is named."""
    characters = json.loads(CHARACTERS.read_text(encoding="utf-8"))
    named = {name for faces in characters.values() for name, *_ in faces}
    return [
        replace(_head(data, picture, box, f"{picture.series}/"), character="")
        for picture in load_pictures(data)
        if picture.section in ("scraped", "scenes") and picture.name not in named
        for box in picture.faces[sizes(picture.faces) >= SMALLEST_UNNAMED]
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
