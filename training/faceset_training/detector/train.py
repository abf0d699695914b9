"""Trains the detector and writes it as ONNX."""

import argparse
from pathlib import Path
from random import Random
from typing import cast

import numpy as np
import torch
from torch import Tensor

from ..backbone import FoldedConv, normalise
from ..export import export_onnx, write_settings
from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..paired_stem import PairedStem
from ..quantise import quantise
from ..restore import SHIPPED, read_weights, restore
from .checker import cut_crops
from .loss import checker_loss, proposer_loss
from .mosaic import Mosaics
from .network import Detector
from .proposals import pick_proposals
from .proposer import decode
from .split import add_split_options, training_pictures

SETTINGS = {"longSide": 448, "maxUpscale": 1.5, "threshold": 0.55, "nmsIou": 0.3}
# Side and count. Small mosaics hold the most faces for their cost; large ones are like real frames.
BATCH_SHAPES = {(192, 10): 40, (256, 6): 40, (352, 3): 20}


def restored_detector(path: Path) -> Detector:
    weights = read_weights(path)
    # The file holds each level's prior inside the bias of its output, coarsest first.
    biases = torch.stack([weights[f"proposer.output{call}.bias"] for call in ("_2", "_1", "")])
    model = Detector()
    restore(model, weights | {"proposer.prior": biases - weights["proposer.output.bias"]})
    return model


def export_detector(model: Detector, mosaics: Mosaics, path: Path) -> None:
    for backbone in (model.proposer.backbone, model.checker.backbone):
        backbone[0] = PairedStem(cast(FoldedConv, backbone[0]))
    outputs = {name: {1: "faces"} for name in ("boxes", "scores", "eyes")}
    axes = {"image": {1: "height", 2: "width"}} | outputs
    export_onnx(model, torch.zeros(1, 288, 512, 3, dtype=torch.uint8), axes, path)
    in_proposer = (f"/proposer/{name}" for name in ("backbone", "laterals", "mixers", "head"))
    layers = (*in_proposer, "/checker/backbone")
    quantise(path, layers, [mosaics.sample(288, Random(seed)).image for seed in range(24)])
    write_settings(path, SETTINGS)


def batch_loss(model: Detector, mosaics: Mosaics, rng: Random) -> Tensor:
    side, count = rng.choices(list(BATCH_SHAPES), list(BATCH_SHAPES.values()))[0]
    samples = [mosaics.sample(side, rng) for _ in range(count)]
    pictures = normalise(torch.from_numpy(np.stack([sample.image for sample in samples])))
    with mixed_precision():
        levels = model.proposer.levels(pictures)
    cells, logits = decode(levels)
    proposals = pick_proposals(samples, cells.detach().numpy(), logits.detach().numpy(), rng)
    boxes = torch.from_numpy(np.stack([proposal.box for proposal in proposals]))
    owners = torch.tensor([proposal.sample for proposal in proposals])
    crops = torch.cat([cut_crops(pictures[i][None], boxes[owners == i]) for i in owners.unique()])
    with mixed_precision():
        verdicts = model.checker(crops.contiguous(memory_format=torch.channels_last), boxes)
    return proposer_loss(cells, logits, samples) + checker_loss(verdicts, boxes, proposals)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_split_options(parser)
    add_training_options(parser, steps=2600, rate=8e-4)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    mosaics = Mosaics(options.data, training_pictures(options.data, options.hold_out))
    model = restored_detector(SHIPPED / "anime-face-2.onnx")
    paces = {model.proposer: 0.25, model.checker.backbone: 0.4}
    train(model, paces, lambda rng: batch_loss(model, mosaics, rng), options)
    export_detector(model, mosaics, options.out)


if __name__ == "__main__":
    main()
