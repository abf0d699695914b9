"""What the student is to imitate: the teacher's vectors, without pose and style."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .batches import forms_of
from .heads import Head
from .whitening import fit_map

DIMENSIONS = 256

Lessons = dict[str, Tensor]
"""A unit vector for each head, by its key."""


def read_lessons(path: Path, training: list[Head]) -> Lessons:
    saved = np.load(path)
    vectors = dict(zip(saved["keys"].tolist(), saved["vectors"], strict=True))
    if any(head.key not in vectors for head in training):
        raise SystemExit(f"{path} was made from other heads: run the teacher on this data")
    forms = [form for form in forms_of(training) if len(form) > 1]
    features = np.stack([vectors[head.key] for form in forms for head in form])
    labels = np.repeat(np.arange(len(forms)), [len(form) for form in forms])
    series = np.array([head.series for form in forms for head in form])
    mapped = (saved["vectors"] - features.mean(0)) @ fit_map(features, labels, series, DIMENSIONS)
    return dict(zip(vectors, functional.normalize(torch.tensor(mapped).float()), strict=True))
