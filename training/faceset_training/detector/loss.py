"""Quality focal loss on the scores and generalised IoU on the boxes."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .mosaic import Sample
from .targets import assign

BOX_WEIGHT = 1.5
# Real pictures hold far more background for each face than mosaics do.
BACKGROUND_WEIGHT = 2.0
# A constant, not the batch's count, so that a batch with few faces takes no larger step.
TYPICAL_POSITIVES = 100


def _overlaps(found: Tensor, wanted: Tensor) -> tuple[Tensor, Tensor]:
    """Row by row: IoU and generalised IoU."""
    low, high = torch.minimum(found, wanted), torch.maximum(found, wanted)
    shared = (low[:, 2:] - high[:, :2]).clamp(min=0).prod(1)
    hull = (high[:, 2:] - low[:, :2]).prod(1)
    union = sum((box[:, 2:] - box[:, :2]).prod(1) for box in (found, wanted)) - shared
    return shared / union, shared / union - (hull - union) / hull


def detection_loss(boxes: Tensor, logits: Tensor, samples: list[Sample]) -> Tensor:
    assigned = [assign(sample.faces, sample.ignored, len(sample.image)) for sample in samples]
    owners, wanted, background = (
        torch.from_numpy(np.stack(part)) for part in zip(*assigned, strict=True)
    )
    positive = owners >= 0
    iou, generalised = _overlaps(boxes[positive], wanted[positive])
    targets = torch.zeros_like(logits)
    # The labels' edges are loose, so a fair overlap already earns a full score.
    targets[positive] = (0.3 + iou.detach() * 0.85).clamp(max=1)
    entropy = functional.binary_cross_entropy_with_logits(logits, targets, reduction="none")
    focal = entropy * (logits.sigmoid() - targets).square()
    total = focal[positive].sum() + BACKGROUND_WEIGHT * focal[background].sum()
    total += BOX_WEIGHT * (1 - generalised).sum()
    return total / TYPICAL_POSITIVES
