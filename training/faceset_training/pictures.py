"""The anime data folder: its pictures, their series and their face boxes."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import cv2

from .arrays import Boxes, Image
from .boxes import as_boxes, ious

CORRECTIONS = Path(__file__).parent.parent / "labels" / "corrections.json"
CAST_FACES = CORRECTIONS.with_name("cast-faces.json")
EYES = CORRECTIONS.with_name("eyes.json")
REVIEWED = CORRECTIONS.with_name("reviewed.json")
JUDGED = CORRECTIONS.with_name("judged.json")

# These folders share characters with others, so their name alone would leak across a split.
SERIES_OF_FOLDER = {
    "Edogawa Conan": "detective-conan",
    "Uzumaki Naruto": "naruto",
    "Hatsune Miku": "project-sekai",
    "Yoisaki Kanade": "project-sekai",
    "project-sekai-stickers": "project-sekai",
    "genshin-chibi": "genshin-impact",
    "Hua Cheng": "heaven-officials-blessing",
}


@dataclass
class Picture:
    name: str
    """The path inside the data folder."""
    faces: Boxes
    ignored: Boxes
    """Regions that count neither as a face nor as background."""
    decoys: Boxes = field(default_factory=lambda: as_boxes([]))
    """Background that a detector has taken for a face."""
    hard_faces: Boxes = field(default_factory=lambda: as_boxes([]))
    """Those of `faces` that the public detectors missed or doubted."""
    eyes: Boxes = field(default_factory=lambda: as_boxes([]))
    """For some of the faces: x and y of the eye on the picture's left, then of the other."""

    @property
    def section(self) -> str:
        return self.name.split("/")[0].removeprefix("more-")

    @property
    def series(self) -> str:
        if self.section in ("no-faces", "episode"):
            return self.section
        folder = self.name.split("/")[1]
        return SERIES_OF_FOLDER.get(folder, folder)

    @property
    def is_portrait(self) -> bool:
        """It shows a face, whether or not that has a box."""
        return self.section in ("portraits", "casts")

    @property
    def repeats_cartoons(self) -> bool:
        return self.section == "casts" and self.series in ("dexter", "flintstones")


def read_image(path: Path) -> Image:
    image = cv2.imread(str(path), cv2.IMREAD_COLOR)
    if image is None:
        raise ValueError(f"{path} is not a readable picture")
    return cv2.cvtColor(image, cv2.COLOR_BGR2RGB)


def corrected(picture: Picture, verdicts: dict[str, list[list[int]]]) -> Picture:
    """Each box under `face`, `ignore` or `background` replaces the boxes that it overlaps."""
    faces, ignored, background = (
        as_boxes(verdicts.get(key, [])) for key in ("face", "ignore", "background")
    )
    judged = as_boxes([*faces, *ignored, *background])

    def untouched(boxes: Boxes) -> Boxes:
        return as_boxes(boxes[ious(boxes, judged).max(1, initial=0) < 0.4])

    return Picture(
        picture.name,
        as_boxes([*untouched(picture.faces), *faces]),
        as_boxes([*untouched(picture.ignored), *ignored]),
        decoys=background,
        hard_faces=faces,
    )


def _corners(box: dict[str, float]) -> list[float]:
    return [box["x"], box["y"], box["x"] + box["width"], box["y"] + box["height"]]


def _with_eyes(pictures: list[Picture]) -> list[Picture]:
    eyes = json.loads(EYES.read_text())
    return [replace(picture, eyes=as_boxes(eyes.get(picture.name, []))) for picture in pictures]


def load_pictures(data: Path, corrections_file: Path = CORRECTIONS) -> list[Picture]:
    corrections = json.loads(corrections_file.read_text())
    labelled = json.loads((data / "boxes.json").read_text())
    labelled |= {f"no-faces/{path.name}": [] for path in sorted(data.glob("no-faces/*.jpg"))}
    pictures = []
    for name, entries in labelled.items():
        verdicts = corrections.get(name, {})
        if verdicts.get("drop"):
            continue
        corners: dict[bool, list[list[float]]] = {True: [], False: []}
        for box in entries:
            corners[box["sure"]].append(_corners(box))
        picture = Picture(name, as_boxes(corners[True]), as_boxes(corners[False]))
        pictures.append(corrected(picture, verdicts))
    return _with_eyes(pictures)


def cast_pictures() -> list[Picture]:
    """The pictures in `casts` and `more-casts` that plainly show one face."""
    faces = json.loads(CAST_FACES.read_text())
    return _with_eyes([Picture(name, as_boxes(box), as_boxes([])) for name, box in faces.items()])


def cartoon_pictures(data: Path) -> list[Picture]:
    pictures = [
        Picture(f"cartoons/{name}", as_boxes([_corners(box) for box in boxes]), as_boxes([]))
        for name, boxes in json.loads((data / "cartoons/boxes.json").read_text()).items()
    ]
    return _with_eyes(pictures)


def write_labels(path: Path, labels: Mapping[str, object]) -> None:
    """A line for each picture, so that a change reads well in a diff."""
    compact = json.JSONEncoder(separators=(",", ":")).encode
    lines = (f"{compact(name)}:{compact(labels[name])}" for name in sorted(labels))
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")
