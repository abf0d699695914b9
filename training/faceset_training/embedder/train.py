"""Trains the head embedder and writes it as ONNX."""

import argparse
import sys
from pathlib import Path
from random import Random

import torch
from torch import Tensor

from ..export import export_onnx, write_settings
from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..quantise import quantise, quantise_products
from ..runtime import open_model
from ..turns import take_turns
from .batches import Batches
from .crop import LIFT, MARGIN, SIZE
from .evaluate import embed_heads, retrieval_figures, scorable_sets
from .inference import exported
from .loss import pair_loss
from .network import Committee
from .readout import fit_readouts
from .scoring import fit_thresholds
from .sources import add_source_options, load_source
from .transformer import BLOCKS

TEMPERATURE = 0.1
INPUT_SETTINGS = {"size": SIZE, "margin": MARGIN, "lift": LIFT, "batch": 8}


def export_embedder(model: Committee, batches: Batches, path: Path) -> None:
    axes = {"image": {0: "count"}, "embedding": {0: "count"}}
    export_onnx(model, torch.zeros(2, SIZE, SIZE, 3, dtype=torch.uint8), axes, path)
    quantise(path, ("/convolutional/backbone",), list(batches.draw(Random(0)).images))
    readouts = [f"/{member}/project/project.2/" for member in ("transformer", "convolutional")]
    layers = [f"/transformer/pretrained/blocks.{index}/" for index in range(BLOCKS)] + readouts
    quantise_products(path, tuple(layers))
    take_turns(path, layers)


def train_committee(batches: Batches, options: argparse.Namespace) -> Committee:
    model = Committee()

    def batch_loss(rng: Random) -> Tensor:
        batch = batches.draw(rng)
        images, comparable = torch.from_numpy(batch.images), torch.from_numpy(batch.comparable)
        with mixed_precision():
            parts = [member(images) for member in model.children()]
        return torch.stack([pair_loss(part, comparable, TEMPERATURE) for part in parts]).mean()

    pretrained = {model.transformer.pretrained: 0.025, model.convolutional.backbone: 0.16}
    train(model, pretrained, batch_loss, options)
    fit_readouts(model, batches.forms)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_source_options(parser)
    add_training_options(parser, steps=1800, rate=2.5e-3)
    parser.add_argument("--thresholds-from", type=Path, help="a model that had series held out")
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    source = load_source(options.data, options.hold_out)
    batches = Batches(source.training, source.backdrops, dye=source.drawn)
    export_embedder(train_committee(batches, options), batches, options.out)
    if options.thresholds_from:
        write_settings(options.out, open_model(options.thresholds_from)[1])
        return
    write_settings(options.out, INPUT_SETTINGS)
    # Keywords are too often wrong to fit on, and a test split stays untouched.
    fitting = {n: h for n, h in source.held_out.items() if n not in ("test", "scraped, by keyword")}
    sets = scorable_sets(fitting)
    if not sets:
        print(
            "Nothing is held out, so the thresholds are fitted on training heads", file=sys.stderr
        )
        sets = {"training": source.training[:: 1 + len(source.training) // 2000]}
    embedded = [embed_heads(exported(options.out), heads) for heads in sets.values()]
    write_settings(options.out, INPUT_SETTINGS | fit_thresholds(embedded))
    for name, result in zip(sets, embedded, strict=True):
        print(f"{name}: {retrieval_figures(*result)}")


if __name__ == "__main__":
    main()
