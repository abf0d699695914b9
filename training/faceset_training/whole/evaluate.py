"""Measures how well models match entire pictures, beside the untouched backbone."""

import argparse
from pathlib import Path

import cv2
import numpy as np

from ..arrays import Array, Image
from ..embedder.crop import SIZE, resize
from ..embedder.evaluate import retrieval_figures
from ..embedder.inference import exported, untouched_backbone
from ..loop import prepare_process
from ..pictures import read_image

PER_LABEL = 8
LOW_RESOLUTION = 32


def _labelled(folder: Path, per_label: int) -> tuple[list[Image], Array]:
    labels = sorted(path for path in folder.iterdir() if path.is_dir())
    paths = [path for label in labels for path in sorted(label.iterdir())[:per_label]]
    return [read_image(path) for path in paths], np.array([path.parent.name for path in paths])


def _two_views(folder: Path, resolution: int) -> tuple[list[Image], Array]:
    """The left 70% of each picture, and its right 70% mirrored and scaled to `resolution`."""
    views = []
    for path in sorted(folder.rglob("*.jpg")):
        image = read_image(path)
        width = int(image.shape[1] * 0.7)
        views += [image[:, :width], resize(cv2.flip(image, 1)[:, :width], resolution)]
    return views, np.arange(len(views)) // 2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with lfw-people, wider and anime")
    parser.add_argument("models", type=Path, nargs="+")
    options = parser.parse_args()
    prepare_process(seed=0, threads=1)
    sets = {
        "photos by person": _labelled(options.data / "lfw-people", PER_LABEL),
        "scraped pictures by keyword": _labelled(options.data / "anime/scraped", 5 * PER_LABEL),
        "photos by event": _labelled(options.data / "wider", 5 * PER_LABEL),
        "photos by a part": _two_views(options.data / "wider", SIZE),
        "photos by a low-resolution part": _two_views(options.data / "wider", LOW_RESOLUTION),
    }
    embedders = {path.stem: exported(path) for path in options.models}
    embedders["untouched backbone"] = untouched_backbone(SIZE)
    for name, (images, labels) in sets.items():
        print(f"{name}: {len(images)} pictures")
        for model, embed in embedders.items():
            print(f"  {model:20}{retrieval_figures(embed(images), labels)}")


if __name__ == "__main__":
    main()
