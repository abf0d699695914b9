"""Marks the two eyes of every face on which six views agree."""

import argparse
from collections import defaultdict
from pathlib import Path

import cv2
import numpy as np
import torch

from ..arrays import Array, Image
from ..boxes import sizes
from ..loop import add_training_options, prepare_process, train
from ..pictures import cartoon_pictures, cast_pictures, load_pictures, read_image, write_labels
from .eye_finder import SIDE, EyeFinder, agreement_loss, pose, seen, unposed

FACE_SIDE = 68
SMALLEST_FACE = 20
VIEWS = [(degrees, index % 2 == 1) for index, degrees in enumerate((-20, -10, 0, 0, 10, 20))]
# The mean distance of the views' points from their median, in pixels of a kept face.
LOOSEST_GUESS = 2.6
LOOSEST_LABEL = 1.5


def _kept_face(image: Image, box: Array) -> tuple[Image, float]:
    scale = FACE_SIDE / float(sizes(box[None])[0])
    side = round(2 * SIDE / scale)
    around = cv2.getRectSubPix(image, (side, side), ((box[:2] + box[2:]) / 2 - 0.5).tolist())
    return cv2.resize(around, (2 * SIDE, 2 * SIDE), interpolation=cv2.INTER_AREA), 2 * SIDE / side


def _consensus(eyes: Array, loosest: float) -> Array:
    if len(eyes) >= 4 and np.abs(eyes - np.median(eyes, 0)).mean() < loosest:
        return np.asarray(np.median(eyes, 0))
    return np.full((2, 2), np.nan)


def _guess(yunet: cv2.FaceDetectorYN, face: Image) -> Array:
    found = []
    for degrees, mirrored in VIEWS:
        matrix = pose(degrees, 0.8, mirrored)
        _, faces = yunet.detect(cv2.cvtColor(seen(face, matrix), cv2.COLOR_RGB2BGR))
        if faces is not None:
            found.append(
                unposed(torch.tensor(faces[:1, 4:8]).reshape(1, 2, 2), [matrix]).numpy()[0]
            )
    return _consensus(np.array(found), LOOSEST_GUESS)


@torch.no_grad()
def _label(model: EyeFinder, face: Image) -> Array:
    poses = [pose(degrees, 0.9, mirrored) for degrees, mirrored in VIEWS]
    views = torch.from_numpy(np.stack([seen(face, matrix) for matrix in poses]))
    return _consensus(unposed(model(views), poses).numpy(), LOOSEST_LABEL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    parser.add_argument("yunet", help="face_detection_yunet_2023mar.onnx")
    add_training_options(parser, steps=1500, rate=4e-3)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    faces, places = [], []
    casts = [p for p in cast_pictures() if not p.repeats_cartoons]
    for picture in load_pictures(options.data) + cartoon_pictures(options.data) + casts:
        image = read_image(options.data / picture.name)
        for box in picture.faces[sizes(picture.faces) >= SMALLEST_FACE]:
            face, scale = _kept_face(image, box)
            faces.append(face)
            places.append((picture.name, (box[:2] + box[2:]) / 2, scale))
    yunet = cv2.FaceDetectorYN.create(options.yunet, "", (SIDE, SIDE), 0.3)
    guesses = np.stack([_guess(yunet, face) for face in faces])
    model = EyeFinder()
    train(
        model,
        {model.backbone: 0.2},
        lambda rng: agreement_loss(model, faces, guesses, rng),
        options,
    )

    labels: dict[str, list[list[float]]] = defaultdict(list)
    for face, (name, centre, scale) in zip(faces, places, strict=True):
        eyes = (_label(model, face) + 0.5 - SIDE) / scale + centre
        if not np.isnan(eyes).any():
            labels[name].append([round(float(value), 1) for value in eyes.ravel()])
    write_labels(options.out, labels)


if __name__ == "__main__":
    main()
