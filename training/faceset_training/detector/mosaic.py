"""Composes training pictures from tiles of scenes and pasted heads."""

import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

import cv2
import numpy as np

from ..arrays import Array, Boxes, Image
from ..boxes import areas, as_boxes, intersections, sizes
from ..damage import degrade, restyle
from ..pictures import Picture, read_image
from .disguises import disguise, paint_skin
from .eyes import eyes_of, move_eyes, no_eyes

SMALLEST_FACE = 13
PADDING_GREY = 114
# Whole scenes hold the hard poses.
SECTION_WEIGHTS = {
    "portraits": 1.0,
    "casts": 1.0,
    "scraped": 2.2,
    "scenes": 3.5,
    "episode": 2.5,
    "cartoons": 1.8,
}


@dataclass
class Sample:
    image: Image
    faces: Boxes
    ignored: Boxes
    eyes: Array

    def place(self, tile: "Sample", left: int, top: int, opacity: Array | None = None) -> None:
        height, width = tile.image.shape[:2]
        region = self.image[top : top + height, left : left + width]
        if opacity is None:
            region[:] = tile.image
        else:
            region[:] = cv2.blendLinear(tile.image, region, opacity, 1 - opacity)
        offset = as_boxes([left, top, left, top])
        self.faces = np.concatenate([self.faces, tile.faces + offset])
        self.ignored = np.concatenate([self.ignored, tile.ignored + offset])
        self.eyes = np.concatenate([self.eyes, move_eyes(tile.eyes, np.c_[np.eye(2), [left, top]])])


def move_boxes(boxes: Boxes, matrix: Array) -> Boxes:
    """Bounds each box's inscribed ellipse, since bounding its corners inflates a turned face."""
    centres = (boxes[:, :2] + boxes[:, 2:]) / 2 @ matrix[:, :2].T + matrix[:, 2]
    radii = np.sqrt(((boxes[:, 2:] - boxes[:, :2]) / 2) ** 2 @ (matrix[:, :2] ** 2).T)
    return as_boxes(np.hstack([centres - radii, centres + radii]))


def framed(image: Image, faces: Boxes, ignored: Boxes, eyes: Array) -> Sample:
    """Clips to the image. Faces that are tiny or mostly cut off become ignored."""
    height, width = image.shape[:2]
    limits = np.array([width, height, width, height], np.float32)
    clipped, ignored = faces.clip(0, limits), ignored.clip(0, limits)
    visible = areas(clipped) / areas(faces)
    fills_frame = areas(clipped) > 0.6 * width * height
    usable = (visible > np.where(fills_frame, 0.4, 0.55)) & (sizes(faces) >= SMALLEST_FACE)
    doubtful = clipped[~usable & (visible > 0.25)]
    ignored = np.concatenate([ignored[areas(ignored) > 0], doubtful])
    return Sample(image, clipped[usable], ignored, eyes[usable])


def _log_uniform(rng: Random, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(max(low, high))))


def _turn_and_scale(rng: Random, scale: float) -> Array:
    degrees = rng.gauss(0, rng.choices([0, 12, 30, 60], [35, 45, 16, 4])[0])
    degrees += rng.choices([0, 90, 180, 270], [91, 3, 3, 3])[0]
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    stretch = math.exp(rng.gauss(0, 0.11))
    flip = rng.choice([-1, 1])
    return np.array([[cos, -sin], [sin, cos]]) @ np.diag([flip * scale * stretch, scale / stretch])


class Mosaics:
    def __init__(self, data: Path, pictures: list[Picture]) -> None:
        self.pictures = pictures
        self.images = {p.name: read_image(data / p.name) for p in self.pictures}
        self.eyes = {p.name: eyes_of(p) for p in self.pictures}
        self.scenery = [p for p in self.pictures if p.section in ("scraped", "cartoons")]
        self.scenery += [p for p in self.pictures if p.section == "episode"]
        self.scenery += [p for p in self.pictures if p.section in ("scenes", "no-faces")] * 3
        self.faces = [(p, box) for p in self.pictures for box in p.faces]
        self.faces += [(p, box) for p in self.pictures for box in p.hard_faces] * 3
        self.decoys = [(p, box) for p in self.pictures for box in p.decoys]
        crowding = Counter((p.section, p.series) for p, _ in self.faces)
        # Every drawing style should count.
        self.cumulative_weights = np.cumsum(
            [
                SECTION_WEIGHTS[p.section] / crowding[p.section, p.series] ** 0.5
                for p, _ in self.faces
            ]
        ).tolist()

    def sample(self, side: int, rng: Random) -> Sample:
        blank = np.full((side, side, 3), PADDING_GREY, np.uint8)
        result = Sample(blank, as_boxes([]), as_boxes([]), no_eyes())
        for left, top, width, height in self._layout(side, rng):
            longest = min(width, height) * (1.5 if rng.random() < 0.15 else 0.85)
            size = _log_uniform(rng, max(16, longest / 6), longest)
            choice = rng.random()
            if choice < 0.22:
                tile = self._scenery_tile(width, height, rng)
            else:
                tile = self._tile_about(width, height, size, rng, decoy=choice < 0.38)
            result.place(tile, left, top)
        for _ in range(rng.randint(0, 4)):
            self._paste_head(result, rng)
        result.image = degrade(result.image, rng)
        return result

    @staticmethod
    def _layout(side: int, rng: Random) -> list[tuple[int, int, int, int]]:
        bottom = side - (rng.randint(4, 28) if rng.random() < 0.15 else 0)
        x, y = (int(side * rng.uniform(0.33, 0.67)) for _ in range(2))
        whole = [(0, 0, side, bottom)]
        left = [(0, 0, x, y), (0, y, x, bottom - y)]
        halves = [(0, 0, side, y), (0, y, side, bottom - y)]
        thirds = [*left, (x, 0, side - x, bottom)]
        quarters = [*left, (x, 0, side - x, y), (x, y, side - x, bottom - y)]
        weights = [3, 2, 2, 3] if side <= 256 else [5, 2, 2, 1]
        return rng.choices([whole, halves, thirds, quarters], weights)[0]

    def _scenery_tile(self, width: int, height: int, rng: Random) -> Sample:
        picture = rng.choice(self.scenery)
        rows, columns = self.images[picture.name].shape[:2]
        linear = _turn_and_scale(rng, _log_uniform(rng, 0.4, 1.6))
        focus = np.array([columns * rng.uniform(0.15, 0.85), rows * rng.uniform(0.2, 0.85)])
        matrix = np.column_stack([linear, (width / 2, height / 2) - linear @ focus])
        return self._render(picture, matrix, width, height, rng)

    def _tile_about(
        self, width: int, height: int, size: float, rng: Random, decoy: bool, wander: float = 1
    ) -> Sample:
        """A tile that shows a face, or a decoy, at this size."""
        for _ in range(8):
            if decoy and self.decoys:
                picture, box = rng.choice(self.decoys)
            else:
                picture, box = rng.choices(self.faces, cum_weights=self.cumulative_weights)[0]
            scale = size / float(sizes(box[None])[0])
            covers = max(self.images[picture.name].shape) * scale > 0.7 * max(width, height)
            if scale < 3 and covers:
                break
        linear = _turn_and_scale(rng, min(scale, 4))
        slack = [max(side - size * 0.7, side * 0.2) * wander for side in (width, height)]
        target = np.array([width, height]) / 2 + [rng.uniform(-s, s) / 2 for s in slack]
        matrix = np.column_stack([linear, target - linear @ (box[:2] + box[2:]) / 2])
        return self._render(picture, matrix, width, height, rng)

    def _paste_head(self, onto: Sample, rng: Random) -> None:
        size = _log_uniform(rng, 15, 64)
        side = int(size * rng.uniform(1.7, 2.3))
        left, top = (rng.randint(0, len(onto.image) - side) for _ in range(2))
        taken = np.concatenate([onto.faces, onto.ignored])
        covered = intersections(taken, as_boxes([left, top, left + side, top + side]))[:, 0]
        if (covered > 0.15 * np.minimum(areas(taken), side**2)).any():
            return
        axis = np.linspace(-1, 1, side, dtype=np.float32)
        opacity = ((1.08 - np.hypot(axis[:, None], axis[None])) * 7).clip(0, 1)
        # Some patches hold no face, or the patch's edge would give faces away.
        tile = self._tile_about(side, side, size, rng, decoy=rng.random() < 0.35, wander=0.15)
        centres = (tile.faces[:, :2] + tile.faces[:, 2:]) / 2
        faded = np.hypot(*(centres - side / 2).T) > side * 0.3
        ignored = as_boxes([*tile.ignored, *tile.faces[faded]])
        tile = Sample(tile.image, tile.faces[~faded], ignored, tile.eyes[~faded])
        onto.place(tile, left, top, opacity)

    def _render(
        self, picture: Picture, matrix: Array, width: int, height: int, rng: Random
    ) -> Sample:
        source, sampling = self.images[picture.name], matrix.copy()
        # A warp that shrinks by much would break up thin lines.
        while abs(np.linalg.det(sampling[:, :2])) < 0.55**2:
            source = cv2.resize(source, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
            sampling[:, :2] *= 2
        border = rng.choice([(PADDING_GREY,) * 3, (0, 0, 0), (255, 255, 255)])
        image = cv2.warpAffine(source, sampling, (width, height), borderValue=border)
        if rng.random() < 0.12:
            image = paint_skin(image, rng)
        for left, top, right, bottom in picture.faces:
            if right - left > 0.75 * (bottom - top) and rng.random() < 0.12:
                unit = np.array([[right - left, 0, left], [0, bottom - top, top], [0, 0, 1]])
                disguise(image, matrix @ unit, rng)
        faces, ignored = move_boxes(picture.faces, matrix), move_boxes(picture.ignored, matrix)
        return framed(
            restyle(image, rng), faces, ignored, move_eyes(self.eyes[picture.name], matrix)
        )
