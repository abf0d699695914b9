"""small_classifier.py TEST TRAIN...: trains a three-layer network from scratch on each folder, and scores it on TEST."""

import sys
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import nn

STEPS, BATCH, SEEDS = 800, 32, 3


def load(folder, names):
    files = sorted(Path(folder).glob("*/*.jpg"))
    pixels = torch.from_numpy(np.stack([cv2.imread(str(file)) for file in files]))
    return pixels.permute(0, 3, 1, 2) / 127.5 - 1, torch.tensor([names.index(file.parent.name) for file in files])


def train(pixels, labels, classes, seed):
    torch.manual_seed(seed)
    layers = []
    for before, after in [(3, 16), (16, 32), (32, 64)]:
        layers += [nn.Conv2d(before, after, 3, padding=1), nn.MaxPool2d(2), nn.BatchNorm2d(after), nn.ReLU()]
    network = nn.Sequential(*layers, nn.Flatten(), nn.Dropout(0.3), nn.Linear(64 * 4 * 4, classes))
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, total_steps=STEPS)
    for step in range(STEPS):
        rows = torch.randint(len(labels), (BATCH,))
        batch = pixels[rows].roll(torch.randint(-2, 3, (2,)).tolist(), (2, 3))
        loss = nn.functional.cross_entropy(network(batch.flip(3) if step % 2 else batch), labels[rows])
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
    return network.eval()


torch.set_num_threads(1)
names = sorted({path.name for folder in sys.argv[1:] for path in Path(folder).iterdir() if path.is_dir()})
test_pixels, test_labels = load(sys.argv[1], names)
for folder in sys.argv[2:]:
    pixels, labels = load(folder, names)
    networks = [train(pixels, labels, len(names), seed) for seed in range(SEEDS)]
    scores = [(network(test_pixels).argmax(1) == test_labels).float().mean().item() for network in networks]
    print(
        f"  {Path(folder).name}, {len(labels)} faces: accuracy {np.mean(scores):.3f}"
        f" ({min(scores):.3f} to {max(scores):.3f}) on {len(test_labels)} faces"
    )
