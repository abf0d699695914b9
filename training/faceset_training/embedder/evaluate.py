"""Measures an exported embedder on held-out heads, in colour and in grey, beside others."""

import argparse
from collections import Counter
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..damage import shift_colour
from ..loop import prepare_process
from ..runtime import open_model
from .duplicates import without_duplicates
from .heads import Head
from .inference import Embed, colour_histogram, exported
from .scoring import grouping_quality, match_rates, mean_average_precision, recall_at_one
from .sources import add_source_options, load_source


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
    embeddings, labels = embed_heads(embed, heads)
    grey = embed([shift_colour(head.crop, 0, 0) for head in heads])
    precision, recall = grouping_quality(embeddings, labels, np.array([settings["groupDistance"]]))[
        0
    ]
    right, wrong = match_rates(embeddings, labels, np.array([settings["matchSimilarity"]]))[0]
    return (
        f"{retrieval_figures(embeddings, labels)}  in grey: {retrieval_figures(grey, labels)}\n"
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
