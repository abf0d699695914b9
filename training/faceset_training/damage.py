"""Changes of colour, light and quality that leave a picture's geometry alone."""

from random import Random

import cv2
import numpy as np

from .arrays import Image

LEVELS = np.arange(256, dtype=np.float32)[:, None] / 255


def shift_colour(image: Image, degrees: float, saturation: float) -> Image:
    """Turns hues about the grey axis and scales saturation."""
    turn, _ = cv2.Rodrigues(np.full(3, np.radians(degrees) / np.sqrt(3)))
    grey = np.tile([0.299, 0.587, 0.114], (3, 1))
    return cv2.transform(image, (saturation * np.eye(3) + (1 - saturation) * grey) @ turn)


def relight(image: Image, rng: Random, gain: float, tint: float, haze: float = 0) -> Image:
    gains = np.array([gain * (1 + rng.uniform(-tint, tint)) for _ in range(3)])
    curve = haze + (1 - haze) * gains * LEVELS ** (2 ** rng.uniform(-0.5, 0.5))
    return cv2.LUT(image, (curve * 255).clip(0, 255).astype(np.uint8)[None])


def degrade(image: Image, rng: Random) -> Image:
    """Sometimes blurs, lowers the resolution or adds JPEG artefacts."""
    height, width = image.shape[:2]
    choice = rng.random()
    if choice < 0.12:
        image = cv2.GaussianBlur(image, (5, 5), rng.uniform(0.5, 1.4))
    elif choice < 0.22:
        factor = rng.uniform(0.45, 0.8)
        small = cv2.resize(image, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)
        image = cv2.resize(small, (width, height))
    elif choice < 0.37:
        image = cv2.addWeighted(image, 1.7, cv2.blur(image, (3, 3)), -0.7, 0)
    if rng.random() < 0.25:
        _, encoded = cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, rng.randint(15, 80)])
        image = np.asarray(cv2.imdecode(encoded, cv2.IMREAD_COLOR))
    return image


def restyle(image: Image, rng: Random) -> Image:
    """Any palette and any light: a face stays a face."""
    choice = rng.random()
    if choice < 0.1:
        image = shift_colour(image, 0, 0)
    elif choice < 0.3:
        image = shift_colour(image, rng.uniform(-180, 180), rng.uniform(0.4, 1.4))
    elif choice < 0.38:
        image = shift_colour(image, rng.uniform(-40, 40), rng.uniform(1.5, 3))
    else:
        image = shift_colour(image, rng.uniform(-15, 15), rng.uniform(0.6, 1.4))
    choice = rng.random()
    if choice < 0.2:
        return relight(image, rng, rng.uniform(0.18, 0.6), 0.3, rng.uniform(0, 0.06))
    haze = rng.uniform(0, 0.4) if choice < 0.3 else 0
    return relight(image, rng, rng.uniform(0.7, 1.2), 0.1, haze)
