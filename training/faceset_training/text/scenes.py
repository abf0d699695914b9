"""Grey pictures with text painted over them, and with decoys: marks that are no text."""

from pathlib import Path
from random import Random

import cv2
import numpy as np

from ..arrays import Array
from .lines import FONT_SIZE, PADDING

# Each folder's share. `anime/episode` is the test set, and `scenes/ave-mujica` shares its frames.
TRAINING_FOLDERS = {
    "anime/scenes/ghibli": 8,
    "anime/no-faces": 2,
    "anime/cartoons/flintstones": 1,
    "anime/casts/project-sekai": 3,
    "anime/casts/naruto": 1,
    "anime/more-casts/ensemble-stars": 2,
    "anime/more-casts/genshin-impact": 2,
    "anime/more-casts/fire-emblem-three-houses": 1,
    "lfw-people": 1,
    "wider": 2,
}
MOST_PER_FOLDER = 400


def load_backdrops(data: Path, folders: dict[str, int]) -> list[list[Array]]:
    """A list of pictures for each share."""
    backdrops = []
    for folder, share in folders.items():
        files = sorted(f for f in (data / folder).rglob("*") if f.suffix in (".jpg", ".webp"))
        if not files:
            raise ValueError(f"{data / folder} has no pictures")
        files = files[:: 1 + len(files) // MOST_PER_FOLDER]
        backdrops += [[np.asarray(cv2.imread(str(f), cv2.IMREAD_GRAYSCALE)) for f in files]] * share
    return backdrops


def _backdrop(picture: Array, width: int, height: int, rng: Random) -> Array:
    zoom = 2 ** rng.uniform(-0.8, 1)
    across, down = (
        min(round(a / zoom), b) for a, b in zip((width, height), picture.shape[::-1], strict=True)
    )
    x, y = rng.randint(0, picture.shape[1] - across), rng.randint(0, picture.shape[0] - down)
    part = cv2.resize(picture[y : y + down, x : x + across], (width, height))
    gain = rng.uniform(0.15, 0.6) if rng.random() < 0.25 else rng.uniform(0.8, 1.5)
    curve = (np.arange(256) / 255) ** (2 ** rng.uniform(-0.6, 1)) * gain * 255
    curve = 255 - curve if rng.random() < 0.08 else curve
    return cv2.LUT(
        cv2.flip(part, rng.choice((1, 1, 0))) if rng.random() < 0.5 else part,
        curve.clip(0, 255).astype(np.uint8),
    )


def _add_decoys(image: Array, rng: Random) -> None:
    """Rows of lamps, keys, beads and stitches, or loose strokes, with and without an outline."""
    x, y = rng.uniform(-20, image.shape[1]), rng.uniform(0, image.shape[0])
    size, kind = rng.randint(1, 9), rng.randrange(4)
    step, slope = size * rng.uniform(1.5, 4) + 1, rng.choice((0, rng.uniform(-1, 1)))
    shade = rng.choice((255, 230, 20, rng.randrange(256)))
    pens = [(255 - shade, 3), (shade, 1)][rng.random() < 0.6 :]
    lean, rows = rng.randint(-size, size), rng.choice((1, 1, 2, 4))
    for index in range(rng.randint(3, 14) * rows):
        along = index // rows * step
        u, v = round(x + along), round(y + along * slope + index % rows * step)
        loose = np.array([[u + rng.randint(-40, 40), v + rng.randint(-40, 40)], [u, v]])
        for colour, width in pens:
            if kind == 0:
                cv2.circle(image, (u, v), size // 2 + width - 1, colour, -1, cv2.LINE_AA)
            elif kind == 1:
                cv2.rectangle(image, (u, v), (u + size, v + size + abs(lean)), colour, width)
            elif kind == 2:
                cv2.line(image, (u, v), (u + lean, v + 2 * size), colour, width, cv2.LINE_AA)
            elif index % 3 == 0:
                cv2.polylines(image, [loose], False, colour, width, cv2.LINE_AA)


def _coats(masks: Array, behind: float, rng: Random) -> list[tuple[Array, float]]:
    """What to paint, from the back: how much each coat covers, and its shade."""
    letters, outlined = masks[..., 0], masks[..., 1]
    light, dark = rng.choice((255, rng.uniform(170, 255))), rng.choice((0, rng.uniform(0, 90)))
    fill, edge = (light, dark) if rng.random() < 0.8 else (dark, light)
    style = rng.random()
    if style < 0.45:
        return [(outlined * rng.choice((1, rng.uniform(0.5, 1))), edge), (letters, fill)]
    if style < 0.55:
        return [(cv2.GaussianBlur(outlined, (5, 5), 2), edge), (letters, fill)]
    if style < 0.65:
        return [(np.roll(letters, rng.randint(1, 2), (0, 1)), edge), (letters, fill)]
    if style < 0.72:
        return [(np.full_like(letters, rng.uniform(0.5, 1)), edge), (letters, fill)]
    # Credits and watermarks have nothing behind them, so they must stand out by themselves.
    is_light = behind < rng.uniform(110, 170)
    return [(letters * rng.choice((1, 1, rng.uniform(0.5, 1))), 255 if is_light else dark / 2)]


def _add_line(image: Array, truth: Array, line: Array, size: float, top: int, rng: Random) -> int:
    """Returns the row under the line."""
    scale = size / FONT_SIZE
    stretch = scale * rng.uniform(0.8, 1.2)
    masks = cv2.resize(line, None, fx=stretch, fy=scale, interpolation=cv2.INTER_AREA)
    height, width = masks.shape[:2]
    left = rng.randint(min(0, image.shape[1] - width) - 4, max(0, image.shape[1] - width) + 4)
    inside = masks[max(0, -top) : image.shape[0] - top, max(0, -left) : image.shape[1] - left]
    x, y = max(0, left), max(0, top)
    place = image[y : y + inside.shape[0], x : x + inside.shape[1]]
    if place.size and not truth[y : y + height, x : x + width].any():
        painted = place.astype(np.float32)
        for cover, shade in _coats(inside.astype(np.float32) / 255, float(place.mean()), rng):
            painted += (shade - painted) * cover
        place[:] = painted
        rim = round((PADDING - 3) * scale)
        truth[
            max(0, top + rim) : max(0, top + height - rim), max(0, left + rim) : left + width - rim
        ] = 255
    return top + height


def _degrade(image: Array, rng: Random) -> Array:
    if rng.random() < 0.35:
        image = cv2.GaussianBlur(image, (3, 3), rng.uniform(0.4, 0.9))
    elif rng.random() < 0.3:
        image = cv2.addWeighted(image, 1.6, cv2.blur(image, (3, 3)), -0.6, 0)
    if rng.random() < 0.3:
        _, encoded = cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, rng.randint(25, 85)])
        image = np.asarray(cv2.imdecode(encoded, cv2.IMREAD_GRAYSCALE))
    return cv2.convertScaleAbs(image, alpha=rng.uniform(0.5, 1)) if rng.random() < 0.15 else image


def make_scene(
    backdrops: list[list[Array]], lines: list[Array], size: tuple[int, int], rng: Random
) -> tuple[Array, Array]:
    """A picture of this width and height, and a mask of the boxes around its lines of text."""
    image = _backdrop(rng.choice(rng.choice(backdrops)), *size, rng)
    truth = np.zeros_like(image)
    if rng.random() < 0.3:
        _add_decoys(image, rng)
    if rng.random() < 0.06:
        image[: rng.randint(4, 40)] = 0
        image = image[::-1].copy()
    if rng.random() < 0.6:
        letter_size = rng.choice((rng.uniform(8, 16), rng.uniform(11, 26), 9 * 6 ** rng.random()))
        top = rng.randint(-2, max(0, size[1] - round(letter_size * 1.2)))
        for _ in range(rng.choice((1, 1, 2, 3))):
            if top < size[1] - letter_size:
                top = _add_line(image, truth, rng.choice(lines), letter_size, top, rng)
    return _degrade(image, rng), truth
