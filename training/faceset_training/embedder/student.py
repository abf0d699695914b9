"""Trains the committee on the labels, and to imitate the teacher."""

import argparse
from pathlib import Path
from random import Random

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..loop import mixed_precision, train
from ..restore import read_weights, restore
from .batches import Batch, Batches
from .lessons import DIMENSIONS as TAUGHT_DIMENSIONS
from .lessons import Lessons
from .loss import imitation_loss, match_loss
from .network import Committee

TEMPERATURE = 0.1
MATCHING_DIMENSIONS = 256
IMITATION_WEIGHT = 3.0


class Student(nn.Module):
    """The committee, with layers that only training uses."""

    def __init__(self, start: Path) -> None:
        super().__init__()
        weights = read_weights(start)
        self.committee = Committee()
        restore(self.committee, weights)
        self.match, self.imitate = nn.ModuleList(), nn.ModuleList()
        for name, member in self.committee.named_children():
            width = member.project[0].num_features
            maps = (w for key, w in weights.items() if key.startswith(f"{name}.project."))
            readout = next(w for w in maps if w.ndim == 2 and w.shape[1] == width)
            readout = readout[:MATCHING_DIMENSIONS]
            self.match.append(nn.Linear(width, len(readout), bias=False))
            self.match[-1].weight.data = (readout / readout.norm(dim=1).mean()).contiguous()
            self.imitate.append(nn.Linear(width, TAUGHT_DIMENSIONS))
            self.imitate[-1].weight.data *= 0.3

    def loss(self, batch: Batch, lessons: Lessons) -> Tensor:
        with mixed_precision():
            features = self.committee(torch.from_numpy(batch.images))
        features = [functional.dropout(part.float(), 0.1) for part in features]
        comparable = torch.from_numpy(batch.comparable)
        losses = [
            match_loss(functional.normalize(layer(part)), 2, comparable, TEMPERATURE)
            for layer, part in zip(self.match, features, strict=True)
        ]
        if lessons:
            taught = torch.stack([lessons[head.key] for head in batch.heads])
            as_taught = torch.from_numpy(~batch.recoloured)
            # Colours alone cannot follow the teacher, so the palette is left out.
            for layer, part in zip(self.imitate[:2], features, strict=False):
                losses.append(IMITATION_WEIGHT * imitation_loss(layer(part), taught, as_taught))
        return torch.stack(losses).sum() / len(features)


def train_student(batches: Batches, lessons: Lessons, options: argparse.Namespace) -> Committee:
    student = Student(options.weights)
    model = student.committee
    paces = {
        model.transformer.pretrained: 0.04,
        model.convolutional.backbone: 0.2,
        model.convolutional.pools: 0.5,
    }

    def batch_loss(rng: Random) -> Tensor:
        return student.loss(batches.draw(rng), lessons)

    train(student, paces, batch_loss, options)
    return model
