"""Trains the text model: python -m faceset_training.text.train DATA --run RUN --out MODEL"""

import argparse
from pathlib import Path
from random import Random

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from ..export import export_onnx
from ..loop import add_training_options, mixed_precision, prepare_process, train
from ..quantise import quantise
from .lines import render_lines
from .network import CELL, TextNetwork
from .scenes import TRAINING_FOLDERS, load_backdrops, make_scene

BATCH = 16
SCENE_SIZE = (160, 112)
LINE_COUNT = 5000


def text_loss(logits: Tensor, truth: Tensor) -> Tensor:
    """Nearly all cells are plain background, so the worst few count again."""
    losses = functional.binary_cross_entropy_with_logits(logits, truth, reduction="none")
    far_from_text = functional.max_pool2d(truth, 3, 1, 1) == 0
    false_alarms = (losses * far_from_text).flatten().topk(losses.numel() // 100).values
    # The surest of them are real words in a backdrop.
    return 5 * losses.mean() + 0.3 * false_alarms.clamp(max=2.5).mean()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds anime, lfw-people and wider")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/fonts"))
    add_training_options(parser, steps=14_000, rate=6e-3)
    options = parser.parse_args()
    prepare_process(options.seed, options.threads)
    backdrops = load_backdrops(options.data, TRAINING_FOLDERS)
    lines = render_lines(options.fonts, LINE_COUNT, Random(options.seed))
    model = TextNetwork().to(memory_format=torch.channels_last)

    def batch_loss(rng: Random) -> Tensor:
        scenes = [make_scene(backdrops, lines, SCENE_SIZE, rng) for _ in range(BATCH)]
        images, masks = (torch.from_numpy(np.stack(part)) for part in zip(*scenes, strict=True))
        with mixed_precision():
            logits = model(images)
        return text_loss(logits.float(), functional.avg_pool2d(masks / 255, CELL))

    train(model, {}, batch_loss, options)
    free = {1: "height", 2: "width"}
    example = torch.zeros(1, 272, 480, dtype=torch.uint8)
    axes = {"image": free, "chances": {1: "rows", 2: "columns"}}
    export_onnx(nn.Sequential(model, nn.Sigmoid()), example, axes, options.out)
    examples = [make_scene(backdrops, lines, (256, 192), Random(seed))[0] for seed in range(100)]
    layers = ("/0/strokes/strokes.1", "/0/letters", "/0/words", "/0/cells/cells.0")
    quantise(options.out, layers, examples)


if __name__ == "__main__":
    main()
