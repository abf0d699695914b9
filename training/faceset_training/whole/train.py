"""Teaches the backbone to give a degraded picture the signature of the clean one."""

import argparse
from pathlib import Path
from random import Random

import cv2
import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from ..arrays import Image
from ..backbone import normalise, pretrained_layers
from ..damage import degrade, relight
from ..embedder.crop import resize
from ..embedder.evaluate import embed_heads
from ..embedder.heads import folder_heads
from ..embedder.inference import exported
from ..embedder.scoring import fit_thresholds
from ..embedder.train import export_embedder
from ..export import write_settings
from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..pictures import read_image

SIZE = 160
BATCH = 16
FROZEN_LAYERS = 4
CENTRING_PICTURES = 256


class Signature(nn.Module):
    centre: Tensor

    def __init__(self) -> None:
        super().__init__()
        self.backbone = nn.Sequential(*pretrained_layers())
        self.backbone[:FROZEN_LAYERS].requires_grad_(False)
        # The features are all positive, so without centring every two pictures look alike.
        self.register_buffer("centre", torch.zeros(1280))

    def features(self, images: Tensor) -> Tensor:
        return self.backbone(normalise(images)).float().mean((2, 3))

    def forward(self, images: Tensor) -> Tensor:
        return functional.normalize(self.features(images) - self.centre)


def _part(paths: list[Path], rng: Random) -> Image:
    image = read_image(rng.choice(paths))
    height, width = (int(side * rng.uniform(0.4, 1)) for side in image.shape[:2])
    top, left = rng.randint(0, image.shape[0] - height), rng.randint(0, image.shape[1] - width)
    return resize(image[top : top + height, left : left + width], SIZE)


def _degraded(image: Image, rng: Random) -> Image:
    if rng.random() < 0.5:
        image = cv2.flip(image, 1)
    if rng.random() < 0.5:
        image = resize(degrade(resize(image, rng.randint(24, 80)), rng), SIZE)
    return relight(image, rng, rng.uniform(0.7, 1.15), 0.05)


def _tensor(images: list[Image]) -> Tensor:
    return torch.from_numpy(np.stack(images))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="JPEG pictures, of anything")
    parser.add_argument("--fit-on", type=Path, required=True, help="LABEL/ folders, for thresholds")
    add_training_options(parser, steps=200, rate=1e-4)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    folders = [sorted(folder.rglob("*.jpg")) for folder in options.folders]
    if not all(folders):
        parser.error("every folder must hold JPEG pictures")

    def parts(rng: Random) -> list[Image]:
        return [_part(rng.choice(folders), rng) for _ in range(BATCH)]

    teacher, model = Signature().requires_grad_(False), Signature()
    with mixed_precision():
        batches = (_tensor(parts(Random(seed))) for seed in range(CENTRING_PICTURES // BATCH))
        model.centre = teacher.centre = torch.cat([teacher.features(b) for b in batches]).mean(0)

    def batch_loss(rng: Random) -> Tensor:
        clean = parts(rng)
        with mixed_precision():
            found = model(_tensor([_degraded(image, rng) for image in clean]))
            wanted = teacher(_tensor(clean))
        return (found - wanted).square().sum(1).mean()

    train(model, model.backbone, batch_loss, options, fresh_boost=1)
    export_embedder(model, SIZE, options.out)
    settings = {"size": SIZE, "margin": 0, "lift": 0}
    write_settings(options.out, settings)
    embedded = embed_heads(exported(options.out), folder_heads(options.fit_on))
    write_settings(options.out, settings | fit_thresholds([embedded]))


if __name__ == "__main__":
    main()
