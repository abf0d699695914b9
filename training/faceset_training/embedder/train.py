"""Trains the head embedder and writes it as ONNX."""

import argparse
import copy
import sys
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import TypeVar

import torch
from torch import Tensor, nn

from ..export import export_onnx, write_settings
from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..quantise import quantise
from .batches import Batches
from .crop import LIFT, MARGIN, SIZE
from .evaluate import embed_heads, retrieval_figures, scorable_sets
from .inference import exported
from .loss import pair_loss
from .network import Committee, Embedder
from .palette import Palette
from .scoring import fit_thresholds
from .sources import add_source_options, load_source

TEMPERATURE = 0.1
CROP_SETTINGS = {"size": SIZE, "margin": MARGIN, "lift": LIFT}


@dataclass(frozen=True)
class Schedule:
    """How one part of the committee is trained. `length` and `rate` scale the options."""

    name: str
    length: float
    rate: float
    fresh_boost: float


THOROUGH = Schedule("thorough", length=1, rate=1, fresh_boost=5)
# Stays near the ImageNet weights, which know more kinds of picture than our data shows.
GENTLE = Schedule("gentle", length=0.4, rate=0.3, fresh_boost=15)
PALETTE = Schedule("palette", length=0.48, rate=1, fresh_boost=10)
SCHEDULES = [THOROUGH, GENTLE, PALETTE]

Part = TypeVar("Part", Embedder, Palette)


def export_embedder(model: Committee, batches: Batches, path: Path) -> None:
    axes = {"image": {0: "count"}, "embedding": {0: "count"}}
    export_onnx(model, torch.zeros(2, SIZE, SIZE, 3, dtype=torch.uint8), axes, path)
    quantise(path, ("/backbone",), list(batches.draw(Random(0)).images))


def train_part(
    build: type[Part], schedule: Schedule, batches: Batches, options: argparse.Namespace
) -> Part:
    own = copy.copy(options)
    own.seed = options.seed * len(SCHEDULES) + SCHEDULES.index(schedule)
    own.run = options.run / schedule.name
    own.start_from = options.start_from and options.start_from / schedule.name
    own.steps = max(1, round(options.steps * schedule.length))
    own.rate = options.rate * schedule.rate
    share = schedule.length / sum(other.length for other in SCHEDULES)
    own.minutes = options.minutes and options.minutes * share
    torch.manual_seed(own.seed)
    model = build()

    def batch_loss(rng: Random) -> Tensor:
        batch = batches.draw(rng)
        with mixed_precision():
            embeddings = model(torch.from_numpy(batch.images))
        return pair_loss(embeddings, torch.from_numpy(batch.comparable), TEMPERATURE)

    pretrained = model.backbone if isinstance(model, Embedder) else nn.Sequential()
    train(model, pretrained, batch_loss, own, schedule.fresh_boost)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_source_options(parser)
    add_training_options(parser, steps=2500, rate=5e-4)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    source = load_source(options.data, options.hold_out)
    batches = Batches(source.training, source.backdrops, dye=source.drawn)
    committee = Committee(
        train_part(Embedder, THOROUGH, batches, options),
        train_part(Embedder, GENTLE, batches, options),
        train_part(Palette, PALETTE, batches, options),
    )
    export_embedder(committee, batches, options.out)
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
