"""Splits a data folder into heads to train on and sets of heads to measure on."""

import argparse
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from random import Random

from ..arrays import Image
from ..pictures import read_image
from .heads import Head, cast_heads, folder_heads, named_heads, portrait_heads, unnamed_heads

HELD_OUT_SERIES = ["ensemble-stars", "pokemon-masters", "honkai-3rd-chibi"]
# The episodes benchmark is made of this series' frames.
BENCHMARK_SERIES = "ave-mujica"
MOST_OF_A_CHARACTER = 36


@dataclass
class Source:
    training: list[Head]
    held_out: dict[str, list[Head]]
    backdrops: list[Image]
    drawn: bool


def add_source_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("data", type=Path, help="the folder with boxes.json, or a Faceset export")
    parser.add_argument("--hold-out", nargs="*", default=HELD_OUT_SERIES, metavar="SERIES")


def _thinned(heads: list[Head]) -> list[Head]:
    """The teacher's time is better spent on many characters than on many drawings of one."""
    forms: dict[tuple[str, str], list[Head]] = defaultdict(list)
    for head in heads:
        forms[head.character, head.form].append(head)
    return [
        head
        for (character, _), form in forms.items()
        for head in Random(character).sample(form, min(len(form), MOST_OF_A_CHARACTER))
    ]


def _anime_source(data: Path, held_out_series: list[str]) -> Source:
    casts = cast_heads(data)
    heads = _thinned(portrait_heads(data) + named_heads(data) + casts) + unnamed_heads(data)
    if unknown := set(held_out_series) - {head.series for head in heads}:
        raise SystemExit(f"No such series: {', '.join(sorted(unknown))}")
    held_out = {name: [head for head in casts if head.series == name] for name in held_out_series}
    training = [h for h in heads if h.series not in (*held_out_series, BENCHMARK_SERIES)]
    backdrops = [read_image(path) for path in sorted(data.glob("no-faces/*.jpg"))]
    return Source(training, held_out | {"crops": folder_heads(data / "crops")}, backdrops, True)


def _export_source(data: Path) -> Source:
    if (data / "train").is_dir() and any(path.is_dir() for path in (data / "train").iterdir()):
        held_out = {name: folder_heads(data / name) for name in ("val", "test")}
        return Source(folder_heads(data / "train"), held_out, [], False)
    return Source(folder_heads(data), {}, [], False)


def load_source(data: Path, held_out_series: list[str]) -> Source:
    is_anime_folder = (data / "boxes.json").exists()
    source = _anime_source(data, held_out_series) if is_anime_folder else _export_source(data)
    if len({head.character for head in source.training}) < 2:
        raise SystemExit(f"{data} needs LABEL/ or train/LABEL/ folders for two labels or more")
    return source
