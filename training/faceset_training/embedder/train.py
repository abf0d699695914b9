"""Trains the head embedder and writes it as ONNX."""

import argparse
import sys
from pathlib import Path
from random import Random

import torch

from ..export import export_onnx, write_settings
from ..loop import add_training_options, prepare_process
from ..quantise import quantise, quantise_products
from ..restore import SHIPPED
from ..runtime import open_model
from ..turns import take_turns
from .batches import Batches, forms_of
from .crop import LIFT, MARGIN, SIZE
from .evaluate import embed_heads, retrieval_figures, scorable_sets
from .inference import exported
from .lessons import read_lessons
from .readout import Embedder, with_readouts
from .scoring import fit_thresholds
from .sources import add_source_options, load_source
from .student import train_student
from .transformer import BLOCKS
from .twins import twins_of

INPUT_SETTINGS = {"size": SIZE, "margin": MARGIN, "lift": LIFT, "level": True, "batch": 8}


def export_embedder(embedder: Embedder, batches: Batches, path: Path) -> None:
    axes = {"image": {0: "count"}, "embedding": {0: "count"}}
    export_onnx(embedder, torch.zeros(2, SIZE, SIZE, 3, dtype=torch.uint8), axes, path)
    convolutions = ("/convolutional/backbone", "/transformer/pretrained/patches")
    quantise(path, convolutions, list(batches.draw(Random(0)).images))
    readouts = [f"/{member}/project/project.1/" for member in ("transformer", "convolutional")]
    layers = [f"/transformer/pretrained/blocks.{index}/" for index in range(BLOCKS)] + readouts
    quantise_products(path, tuple(layers))
    take_turns(path, layers)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_source_options(parser)
    add_training_options(parser, steps=1300, rate=1.5e-3)
    parser.add_argument("--weights", type=Path, default=SHIPPED / "anime-head-3.onnx")
    parser.add_argument("--teacher", type=Path, help="the vectors that the teacher wrote")
    parser.add_argument("--thresholds-from", type=Path, help="a model that had series held out")
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    source = load_source(options.data, options.hold_out)
    heads = source.training + (twins_of(source.training) if source.drawn else [])
    batches = Batches(heads, source.backdrops, dye=source.drawn)
    lessons = read_lessons(options.teacher, heads) if options.teacher else {}
    model = train_student(batches, lessons, options)
    export_embedder(with_readouts(model, forms_of(source.training)), batches, options.out)
    if options.thresholds_from:
        write_settings(options.out, open_model(options.thresholds_from)[1])
        return
    write_settings(options.out, INPUT_SETTINGS)
    sets = scorable_sets({name: some for name, some in source.held_out.items() if name != "test"})
    if not sets:
        print(
            "Nothing is held out, so the thresholds are fitted on training heads", file=sys.stderr
        )
        sets = {"training": source.training[:: 1 + len(source.training) // 2000]}
    embedded = [embed_heads(exported(options.out), some) for some in sets.values()]
    write_settings(options.out, INPUT_SETTINGS | fit_thresholds(embedded))
    for name, result in zip(sets, embedded, strict=True):
        print(f"{name}: {retrieval_figures(*result)}")


if __name__ == "__main__":
    main()
