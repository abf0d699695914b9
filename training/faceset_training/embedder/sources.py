"""Splits a data folder into heads to train on and sets of heads to measure on."""

import argparse
from dataclasses import dataclass
from pathlib import Path

from ..arrays import Image
from ..pictures import read_image
from .heads import Head, cast_heads, folder_heads, keyword_heads, named_heads, portrait_heads

HELD_OUT_SERIES = ["naruto", "heaven-officials-blessing", "simpsons", "dexter"]


@dataclass
class Source:
    training: list[Head]
    held_out: dict[str, list[Head]]
    backdrops: list[Image]
    drawn: bool


def add_source_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("data", type=Path, help="the folder with boxes.json, or a Faceset export")
    parser.add_argument("--hold-out", nargs="*", default=HELD_OUT_SERIES, metavar="SERIES")


def _anime_source(data: Path, held_out_series: list[str]) -> Source:
    scraped = named_heads(data, "scraped")
    casts = cast_heads(data) if (data / "casts").is_dir() else []
    heads = portrait_heads(data) + named_heads(data, "scenes") + scraped + casts
    if unknown := set(held_out_series) - {head.series for head in heads}:
        raise SystemExit(f"No such series: {', '.join(sorted(unknown))}")
    held_out = {
        **{f"cast of {name}": [h for h in casts if h.series == name] for name in held_out_series},
        "scraped, by keyword": [h for h in keyword_heads(data) if h.series in held_out_series],
        "scraped, by character": [h for h in scraped if h.series in held_out_series],
        "crops": folder_heads(data / "crops"),
    }
    backdrops = [read_image(path) for path in sorted(data.glob("no-faces/*.jpg"))]
    return Source([h for h in heads if h.series not in held_out_series], held_out, backdrops, True)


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
