"""Trains the detector and writes it as ONNX."""

import argparse
from pathlib import Path
from random import Random

import numpy as np
import torch
from torch import Tensor

from ..backbone import normalise
from ..export import export_onnx, write_settings
from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..pictures import load_pictures
from ..quantise import quantise
from .loss import detection_loss
from .mosaic import Mosaics
from .network import Detector, decode
from .split import is_held_out

SETTINGS = {"longSide": 512, "maxUpscale": 1.5, "threshold": 0.55, "nmsIou": 0.3}
# Side and count. Small mosaics hold the most faces for their cost; large ones are like real frames.
BATCH_SHAPES = {(192, 10): 40, (256, 6): 40, (352, 3): 20}


def export_detector(model: Detector, mosaics: Mosaics, path: Path) -> None:
    axes = {"image": {1: "height", 2: "width"}, "boxes": {1: "cells"}, "scores": {1: "cells"}}
    export_onnx(model, torch.zeros(1, 288, 512, 3, dtype=torch.uint8), axes, path)
    layers = ("/backbone", "/laterals", "/mixers", "/head")
    quantise(path, layers, [mosaics.sample(288, Random(seed)).image for seed in range(24)])
    write_settings(path, SETTINGS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    add_training_options(parser, steps=12000, rate=1.2e-3)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    pictures = [picture for picture in load_pictures(options.data) if not is_held_out(picture)]
    mosaics = Mosaics(options.data, pictures)
    model = Detector()

    def batch_loss(rng: Random) -> Tensor:
        side, count = rng.choices(list(BATCH_SHAPES), list(BATCH_SHAPES.values()))[0]
        samples = [mosaics.sample(side, rng) for _ in range(count)]
        images = torch.from_numpy(np.stack([sample.image for sample in samples]))
        with mixed_precision():
            levels = model.levels(normalise(images))
        return detection_loss(*decode(levels), samples)

    train(model, model.backbone, batch_loss, options, fresh_boost=4)
    export_detector(model, mosaics, options.out)


if __name__ == "__main__":
    main()
