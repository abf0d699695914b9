"""Measures an exported embedder on held-out heads, as they are and changed, beside others."""

import argparse
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random

import numpy as np

from ..arrays import Array, Image
from ..damage import relight, shift_colour
from ..loop import prepare_process
from ..runtime import open_model
from .duplicates import without_duplicates
from .heads import Head
from .inference import Embed, colour_histogram, exported
from .scoring import grouping_quality, match_rates, mean_average_precision, recall_at_one
from .sources import add_source_options, load_source
from .views import stage_light, wear_hat

CONDITIONS: dict[str, Callable[[Image, Random], Image]] = {
    "grey": lambda image, _: shift_colour(image, 0, 0),
    "at night": lambda image, rng: relight(image, rng, 0.4, 0.25),
    "stage-lit": stage_light,
    "in a hat": lambda image, rng: wear_hat(image, np.full_like(image, 160), rng),
}


def scorable_sets(sets: dict[str, list[Head]]) -> dict[str, list[Head]]:
    """Without duplicates, and only those with both a matching and a mismatching pair."""
    scorable = {}
    for name, heads in sets.items():
        distinct = without_duplicates(heads)
        counts = Counter(head.character for head in distinct)
        if len(counts) > 1 and max(counts.values()) > 1:
            scorable[name] = distinct
    return scorable


def embed_heads(embed: Embed, heads: list[Head]) -> tuple[Array, Array]:
    return embed([head.crop for head in heads]), np.array([head.character for head in heads])


def retrieval_figures(embeddings: Array, labels: Array) -> str:
    recall, precision = (
        recall_at_one(embeddings, labels),
        mean_average_precision(embeddings, labels),
    )
    return f"Recall@1 {recall:.3f}  mAP {precision:.3f}"


def describe(model: Path, heads: list[Head]) -> str:
    _, settings = open_model(model)
    embed = exported(model)
    labels = np.array([head.character for head in heads])
    crops = [h.crop if settings.get("level") or h.as_drawn is None else h.as_drawn for h in heads]
    embeddings = embed(crops)
    distance, similarity = (np.array([settings[k]]) for k in ("groupDistance", "matchSimilarity"))
    precision, recall = grouping_quality(embeddings, labels, distance)[0]
    right, wrong = match_rates(embeddings, labels, similarity)[0]
    changed = []
    for name, change in CONDITIONS.items():
        rng = Random(name)
        mixed = embed([change(crop, rng) for crop in crops[::2]])
        mixed = np.vstack([mixed, embeddings[1::2]])
        figure = mean_average_precision(mixed, np.r_[labels[::2], labels[1::2]])
        changed.append(f"{name} {figure:.3f}")
    return (
        f"{retrieval_figures(embeddings, labels)}  with every other head: {'  '.join(changed)}\n"
        f"{'':22}groups: precision {precision:.3f}  recall {recall:.3f}"
        f"  pairs accepted: matching {right:.3f}  others {wrong:.3f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_source_options(parser)
    parser.add_argument("models", type=Path, nargs="+")
    options = parser.parse_args()
    prepare_process(seed=0, threads=1)
    sets = scorable_sets(load_source(options.data, options.hold_out).held_out)
    if not sets:
        raise SystemExit("Nothing is held out: export with --split")
    for name, heads in sets.items():
        print(f"{name}: {len(heads)} heads, {len({head.character for head in heads})} labels")
        for model in options.models:
            print(f"  {model.stem:20}{describe(model, heads)}")
        print(f"  {'histogram':20}{retrieval_figures(*embed_heads(colour_histogram(), heads))}")


if __name__ == "__main__":
    main()
