"""Tunes SigLIP to tell a cast apart, and writes its vector of every head for the student."""

import argparse
from pathlib import Path
from random import Random

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..siglip import Back, Front, vision_weights
from .batches import Casting, forms_of, may_match
from .heads import Head
from .loss import match_loss
from .sources import add_source_options, load_source
from .twins import twins_of

GRID = 9
FROZEN_BLOCKS = 7
CHARACTERS = 14
VIEWS = 3
# Each head is seen in one way only, so leaving patches out is its augmentation.
PATCHES_IN_TRAINING = 48
TEMPERATURE = 0.08

Tokens = dict[str, Tensor]


@torch.no_grad()
def frozen_tokens(heads: list[Head]) -> Tokens:
    """What the blocks that never change make of each head, by its key."""
    front = Front(vision_weights(), GRID, FROZEN_BLOCKS)
    crops = torch.from_numpy(np.stack([head.crop for head in heads]))
    with mixed_precision():
        tokens = [row for batch in crops.split(32) for row in front(batch).half()]
    return {head.key: row for head, row in zip(heads, tokens, strict=True)}


def tune(heads: list[Head], tokens: Tokens, options: argparse.Namespace) -> Back:
    model = Back(vision_weights(), FROZEN_BLOCKS)
    casting = Casting([form for form in forms_of(heads) if len(form) >= VIEWS])

    def batch_loss(rng: Random) -> Tensor:
        forms = {id(form): form for form in casting.group(CHARACTERS, rng)}
        while len(forms) < CHARACTERS // 2:
            forms |= {id(form): form for form in casting.group(CHARACTERS // 2, rng)}
        chosen = [head for form in forms.values() for head in rng.sample(form, VIEWS)]
        rows = torch.stack([tokens[head.key] for head in chosen])
        kept = torch.rand(rows.shape[:2]).argsort(1)[:, :PATCHES_IN_TRAINING]
        with mixed_precision():
            vectors = model(rows.take_along_dim(kept[..., None], 1))
        centred = functional.normalize(vectors - vectors.mean(0))
        return match_loss(centred, VIEWS, torch.from_numpy(~may_match(chosen)), TEMPERATURE)

    train(model, {}, batch_loss, options)
    return model


def write_vectors(model: Back, tokens: Tokens, path: Path) -> None:
    rows = list(tokens.values())
    batches = ([row.float() for row in rows[at : at + 32]] for at in range(0, len(rows), 32))
    with torch.no_grad(), mixed_precision():
        vectors = [model(torch.stack(batch)) for batch in batches]
    np.savez(path, keys=list(tokens), vectors=functional.normalize(torch.cat(vectors)).numpy())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_source_options(parser)
    add_training_options(parser, steps=400, rate=6e-5)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    source = load_source(options.data, [])
    heads = source.training + twins_of(source.training)
    tokens = frozen_tokens(heads + source.held_out["crops"])
    model = tune([head for head in heads if head.series not in options.hold_out], tokens, options)
    write_vectors(model, tokens, options.out)


if __name__ == "__main__":
    main()
