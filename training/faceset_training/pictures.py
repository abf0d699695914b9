"""The anime data folder: its pictures, their series and their face boxes."""

import json
from dataclasses import dataclass, field
from pathlib import Path

import cv2

from .arrays import Boxes, Image
from .boxes import as_boxes, ious

CORRECTIONS = Path(__file__).parent.parent / "labels" / "corrections.json"

# These characters also have portraits, so their folder alone would leak across a split.
SERIES_OF_KEYWORD = {
    "Edogawa Conan": "detective-conan",
    "Uzumaki Naruto": "naruto",
    "Hatsune Miku": "project-sekai-stickers",
    "Yoisaki Kanade": "project-sekai-stickers",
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

    @property
    def section(self) -> str:
        return self.name.split("/")[0]

    @property
    def series(self) -> str:
        if self.section == "no-faces":
            return self.section
        folder = self.name.split("/")[1]
        return SERIES_OF_KEYWORD.get(folder, folder)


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
            left, top = box["x"], box["y"]
            corners[box["sure"]].append([left, top, left + box["width"], top + box["height"]])
        picture = Picture(name, as_boxes(corners[True]), as_boxes(corners[False]))
        pictures.append(corrected(picture, verdicts))
    return pictures
