"""Trains the head embedder and writes it as ONNX."""

import argparse
import copy
import sys
from pathlib import Path
from random import Random

import torch
from torch import Tensor

from ..export import export_onnx, store_weights_as_float16, write_settings
from ..loop import add_training_options, mixed_precision, prepare_process, train
from .batches import Batches
from .crop import LIFT, MARGIN, SIZE
from .evaluate import embed_heads, retrieval_figures, scorable_sets
from .inference import exported
from .loss import pair_loss
from .network import Committee, Embedder
from .scoring import fit_thresholds
from .sources import add_source_options, load_source

TEMPERATURE = 0.1
CROP_SETTINGS = {"size": SIZE, "margin": MARGIN, "lift": LIFT}


def export_embedder(model: Committee, path: Path) -> None:
    axes = {"image": {0: "count"}, "embedding": {0: "count"}}
    export_onnx(model, torch.zeros(2, SIZE, SIZE, 3, dtype=torch.uint8), axes, path)
    store_weights_as_float16(path)


def train_member(index: int, batches: Batches, options: argparse.Namespace) -> Embedder:
    own = copy.copy(options)
    own.seed = options.seed * options.members + index
    own.run = options.run / str(index)
    own.start_from = options.start_from and options.start_from / str(index)
    own.minutes = options.minutes and options.minutes / options.members
    torch.manual_seed(own.seed)
    model = Embedder()

    def batch_loss(rng: Random) -> Tensor:
        batch = batches.draw(rng)
        with mixed_precision():
            embeddings = model(torch.from_numpy(batch.images))
        return pair_loss(embeddings, torch.from_numpy(batch.comparable), TEMPERATURE)

    train(model, model.backbone, batch_loss, own, fresh_boost=5)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_source_options(parser)
    add_training_options(parser, steps=1000, rate=5e-4)
    parser.add_argument("--members", type=int, default=2, help="networks to train and join")
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    source = load_source(options.data, options.hold_out)
    batches = Batches(source.training, source.backdrops, dye=source.drawn)
    members = [train_member(index, batches, options) for index in range(options.members)]
    export_embedder(Committee(members), options.out)
    write_settings(options.out, CROP_SETTINGS)
    # Keywords are too often wrong to fit on, and a test split stays untouched.
    fitting = {n: h for n, h in source.held_out.items() if n not in ("test", "scraped, by keyword")}
    sets = scorable_sets(fitting)
    if not sets:
        print(
            "Nothing is held out, so the thresholds are fitted on training heads", file=sys.stderr
        )
        sets = {"training": source.training[:: 1 + len(source.training) // 2000]}
    embedded = [embed_heads(exported(options.out), heads) for heads in sets.values()]
    write_settings(options.out, CROP_SETTINGS | fit_thresholds(embedded))
    for name, result in zip(sets, embedded, strict=True):
        print(f"{name}: {retrieval_figures(*result)}")


if __name__ == "__main__":
    main()
