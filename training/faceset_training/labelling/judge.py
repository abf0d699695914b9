"""Has frozen SigLIP judge a detector's boxes that match no labelled face.

A linear probe learns from the labelled faces and the known false alarms. What it is sure of
becomes a face or a decoy, and the rest counts neither way.
"""

import argparse
from collections import defaultdict
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from ..arrays import Array, Boxes, Image
from ..boxes import areas, as_boxes, intersections, ious, sizes, suppress
from ..detector.inference import ExportedDetector
from ..detector.split import reviewed_pictures
from ..embedder.crop import head_crop
from ..loop import mixed_precision, prepare_process
from ..pictures import JUDGED, Picture, read_image, write_labels
from ..siglip import BLOCKS, Back, Front, vision_weights

GRID = 7
LEAST_SCORE = 0.2
SMALLEST = 14
EXAMPLE_FACES = 1400
SURE_FACE = 0.85
SURE_BACKGROUND = 0.25


class Candidate(NamedTuple):
    picture: Picture
    box: Array
    score: float


def further_looks(detector: ExportedDetector, image: Image) -> tuple[Boxes, Array]:
    """Also mirrored, for a picture that is known to show a face that was never found."""
    boxes, scores, _ = detector(image, 0.05)
    mirrored, more, _ = detector(image[:, ::-1].copy(), 0.05)
    mirrored[:, [0, 2]] = image.shape[1] - mirrored[:, [2, 0]]
    boxes, scores = as_boxes([*boxes, *mirrored]), np.r_[scores, more]
    kept = suppress(boxes, scores, 0.3)[:4]
    return boxes[kept], scores[kept]


def unexplained(picture: Picture, boxes: Boxes, scores: Array) -> list[Candidate]:
    known = as_boxes([*picture.faces, *picture.ignored, *picture.decoys])
    apart = (ious(boxes, known) < 0.2).all(1) & (sizes(boxes) >= SMALLEST)
    # The judge would see the whole face around a part of it.
    smaller = np.minimum(areas(boxes)[:, None], areas(picture.faces))
    apart &= (intersections(boxes, picture.faces) < 0.5 * smaller).all(1)
    return [Candidate(picture, *found) for found in zip(boxes[apart], scores[apart], strict=True)]


def examples(pictures: list[Picture]) -> tuple[list[Candidate], list[Candidate]]:
    """Faces, hard ones and cartoons above all, and known false alarms."""
    rng = Random(0)
    hard = [Candidate(p, box, 1) for p in pictures for box in p.hard_faces]
    plain = [Candidate(p, box, 1) for p in pictures for box in p.faces]
    weights = [3 if face.picture.series == "simpsons" else 1 for face in plain]
    faces = rng.sample(hard, min(len(hard), EXAMPLE_FACES // 2))
    faces += rng.choices(plain, weights, k=EXAMPLE_FACES - len(faces))
    return faces, [Candidate(p, box, 0) for p in pictures for box in p.decoys]


@torch.no_grad()
def describe(data: Path, candidates: list[Candidate]) -> Tensor:
    weights = vision_weights()
    model = nn.Sequential(Front(weights, GRID, BLOCKS), Back(weights, BLOCKS)).eval()
    crops = [
        head_crop(read_image(data / picture.name), box, GRID * 16, context=0.85)
        for picture, box, _ in candidates
    ]
    with mixed_precision():
        vectors = [model(batch) for batch in torch.from_numpy(np.stack(crops)).split(48)]
    return functional.normalize(torch.cat(vectors))


def fit_probe(faces: Tensor, others: Tensor) -> nn.Module:
    """Logistic regression in which both kinds weigh the same."""
    probe = nn.Linear(faces.shape[1], 1)
    optimiser = torch.optim.LBFGS(probe.parameters(), max_iter=200, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimiser.zero_grad()
        errors = functional.softplus(-probe(faces)).mean()
        errors = errors + functional.softplus(probe(others)).mean()
        total = errors + 4e-5 * probe.weight.square().sum()
        total.backward()
        return total

    optimiser.step(loss)
    return probe.requires_grad_(False)


def chances_of(candidates: list[Candidate], logits: Tensor) -> Array:
    """The detector's own score is further evidence."""
    scores = torch.tensor([float(candidate.score) for candidate in candidates])
    return np.asarray((logits[:, 0] + scores.logit(0.02)).sigmoid().numpy())


def write_verdicts(candidates: list[Candidate], chances: Array) -> None:
    labels: dict[str, dict[str, list[list[int]]]] = defaultdict(lambda: defaultdict(list))
    for (picture, box, _), chance in zip(candidates, chances, strict=True):
        doubtful = "background" if chance <= SURE_BACKGROUND else "ignore"
        verdict = "face" if chance >= SURE_FACE else doubtful
        labels[picture.name][verdict].append([round(float(x)) for x in box])
    write_labels(JUDGED, labels)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds boxes.json")
    parser.add_argument("detector", type=Path)
    options = parser.parse_args()
    prepare_process(seed=0, threads=1)
    detector = ExportedDetector(options.detector)
    pictures = reviewed_pictures(options.data)
    candidates = []
    for picture in pictures:
        image = read_image(options.data / picture.name)
        if picture.is_portrait and not len(picture.faces):
            candidates += unexplained(picture, *further_looks(detector, image))
        else:
            candidates += unexplained(picture, *detector(image, LEAST_SCORE)[:2])
    probe = fit_probe(*(describe(options.data, some) for some in examples(pictures)))
    write_verdicts(candidates, chances_of(candidates, probe(describe(options.data, candidates))))


if __name__ == "__main__":
    main()
