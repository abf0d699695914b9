"""Augmentation that changes pose, light and backdrop but keeps hair and eye colour."""

import math
from dataclasses import dataclass
from random import Random

import cv2
import numpy as np

from ..arrays import Array, Image
from ..damage import degrade, relight, shift_colour
from ..detector.disguises import disguise
from .crop import LIFT, MARGIN, SIZE

# Some views change in pose alone, or fine shades of hair and eyes would never be worth learning.
PLAIN_SHARE = 0.55
AXIS = np.linspace(-1, 1, SIZE, dtype=np.float32)
# From the crop's top, bottom, left and right to the face, as shares of the crop.
TO_FACE = [(MARGIN + lift) / (1 + 2 * MARGIN) for lift in (LIFT, -LIFT, 0, 0)]
FACE_IN_CROP = np.array([[1, 0, MARGIN], [0, 1, MARGIN + LIFT]]) * SIZE / (1 + 2 * MARGIN)


@dataclass(frozen=True)
class Dye:
    """Recolours all but skin. Applied to every view of a character, it makes a new one."""

    degrees: float
    saturation: float
    shadow: tuple[float, ...]
    channels: tuple[int, ...]
    """Another order of red, green and blue recolours the skin too, as some cartoons do."""

    @staticmethod
    def random(rng: Random) -> "Dye":
        lift = rng.choice([0, 0.45, 0.8])
        shadow = tuple(lift * rng.random() for _ in range(3))
        channels = rng.sample(range(3), 3) if rng.random() < 0.15 else range(3)
        return Dye(rng.uniform(50, 310), rng.uniform(0.6, 1.5), shadow, tuple(channels))

    def __call__(self, image: Image) -> Image:
        hsv = cv2.cvtColor(image, cv2.COLOR_RGB2HSV)
        skin = cv2.inRange(hsv, np.array([0, 8, 140]), np.array([21, 135, 255]))
        blush = cv2.inRange(hsv, np.array([172, 8, 170]), np.array([180, 60, 255]))
        kept = cv2.blur(cv2.bitwise_or(skin, blush), (3, 3)).astype(np.float32) / 255
        levels = np.arange(256)[:, None] / 255
        curve = levels + np.array(self.shadow) * (1 - levels) * np.minimum(1, 0.2 + levels * 6)
        dyed = shift_colour(image, self.degrees, self.saturation)
        dyed = cv2.LUT(dyed, (curve * 255).astype(np.uint8)[None])
        return cv2.blendLinear(image, dyed, kept, 1 - kept).take(self.channels, 2)


def _flat_backdrop(image: Image) -> Array:
    """Where the colour of the top left corner reaches: the backdrop of a sticker or a sprite."""
    mask = np.zeros((image.shape[0] + 2, image.shape[1] + 2), np.uint8)
    flags = 4 | cv2.FLOODFILL_MASK_ONLY | cv2.FLOODFILL_FIXED_RANGE | 1 << 8
    for x in (0, image.shape[1] - 1):
        if np.abs(image[0, x].astype(int) - image[0, 0]).max() < 10:
            cv2.floodFill(image, mask, (x, 0), (0, 0, 0), (10,) * 3, (10,) * 3, flags)
    return mask[1:-1, 1:-1]


def _pose(side: int, rng: Random) -> Array:
    """A homography from the surroundings to the crop."""
    # Most crops are levelled by the eyes, but a box that a person drew has none.
    turn = math.radians(rng.gauss(0, 22 if rng.random() < 0.2 else 7))
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * SIZE / 2
    rotation = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
    stretch = np.array([rng.choice([-1, 1]) * math.exp(rng.gauss(0, 0.08)), 1])
    source = corners * stretch * math.exp(rng.gauss(-0.02, 0.12)) @ rotation + side / 2
    source += [rng.gauss(0, SIZE * 0.03) for _ in range(2)]
    source += [[rng.gauss(0, SIZE * 0.035) for _ in range(2)] for _ in range(4)]
    target = corners + SIZE / 2
    return cv2.getPerspectiveTransform(source.astype(np.float32), target.astype(np.float32))


def _cut_edges(image: Image, rng: Random) -> Image:
    """As if the picture ended inside the crop."""
    if rng.random() < 0.4:
        top, bottom, left, right = (
            round(SIZE * share * rng.uniform(0.5, 1.1)) for share in TO_FACE
        )
    else:
        top, bottom, left, right = (rng.choice([0, rng.randint(0, SIZE // 5)]) for _ in range(4))
    inner = image[top : SIZE - bottom, left : SIZE - right]
    return cv2.copyMakeBorder(inner, top, bottom, left, right, cv2.BORDER_REPLICATE)


def wear_hat(image: Image, cloth: Image, rng: Random) -> Image:
    """A crown and a brim that hide the top of the hair."""
    shape = np.zeros((SIZE, SIZE), np.uint8)
    centre = rng.randint(52, 76), rng.randint(14, 36)
    lean = rng.gauss(0, 14)
    cv2.ellipse(shape, centre, (rng.randint(36, 54), 44), lean, 180, 360, (255,), -1)
    cv2.ellipse(shape, centre, (rng.randint(40, 70), rng.randint(4, 12)), lean, 0, 360, (255,), -1)
    worn = cv2.blur(shape, (3, 3)).astype(np.float32) / 255
    cloth = relight(cloth, rng, rng.choice([0.25, 0.6, 1.1]), 0.5)
    return cv2.blendLinear(cloth, image, worn, 1 - worn)


def stage_light(image: Image, rng: Random) -> Image:
    """A coloured glow from one side."""
    turn = rng.uniform(0, 2 * math.pi)
    slope = AXIS[None] * math.cos(turn) + AXIS[:, None] * math.sin(turn)
    reach = (0.5 + slope * rng.uniform(0.3, 1.2)).clip(0, 1)
    lit = relight(image, rng, rng.uniform(0.7, 1.4), 0.4, rng.uniform(0, 0.25))
    return cv2.blendLinear(lit, image, reach, 1 - reach)


def view(surroundings: Image, backdrop: Image, dye: Dye | None, rng: Random) -> Image:
    pose = _pose(len(surroundings), rng)

    def warp(source: Array) -> Array:
        return cv2.warpPerspective(source, pose, (SIZE, SIZE), borderMode=cv2.BORDER_REPLICATE)

    image = warp(surroundings)
    if dye:
        image = dye(image)
    if rng.random() < PLAIN_SHARE:
        return relight(image, rng, rng.uniform(0.9, 1.1), 0.03)
    replaced = np.zeros((SIZE, SIZE), np.float32)
    flat = _flat_backdrop(surroundings)
    if rng.random() < 0.8 and not flat[len(flat) // 3, len(flat) // 2]:
        replaced += warp(flat)
    if rng.random() < 0.35:
        radius = np.hypot(
            AXIS[None] / rng.uniform(0.75, 1.05), AXIS[:, None] / rng.uniform(0.85, 1.1)
        )
        replaced = np.maximum(replaced, ((radius - 0.95) * 8).clip(0, 1))
    image = cv2.blendLinear(backdrop, image, replaced, 1 - replaced)
    if rng.random() < 0.12:
        image = wear_hat(image, backdrop[::-1].copy(), rng)
    if rng.random() < 0.08:
        disguise(image, FACE_IN_CROP, rng)
    elif rng.random() < 0.15:
        width, height = rng.randint(16, 52), rng.randint(16, 44)
        x, y = rng.randint(0, SIZE - width), rng.randint(SIZE // 3, SIZE - height)
        image[y : y + height, x : x + width] = backdrop[:height, :width]
    if rng.random() < 0.2:
        image = _cut_edges(image, rng)
    image = shift_colour(image, rng.gauss(0, 5), rng.uniform(0.7, 1.3))
    if rng.random() < 0.2:
        image = stage_light(image, rng)
    choice = rng.random()
    if choice < 0.2:
        image = relight(image, rng, rng.uniform(0.35, 0.8), 0.22)
    elif choice < 0.35:
        image = relight(image, rng, rng.uniform(0.9, 1.2), 0.18, rng.uniform(0, 0.3))
    else:
        image = relight(image, rng, rng.uniform(0.8, 1.15), 0.07)
    if rng.random() < 0.18:
        side = rng.randint(40, 90)
        small = cv2.resize(image, (side, side), interpolation=cv2.INTER_AREA)
        image = cv2.resize(small, (SIZE, SIZE), interpolation=cv2.INTER_CUBIC)
    return degrade(image, rng)
