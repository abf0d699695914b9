"""The losses of the two stages."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .checker import HEAT_SIDE, Verdicts, places, squares
from .mosaic import Sample
from .proposals import Proposal
from .targets import assign

BOX_WEIGHT = 1.5
EYE_WEIGHT = 0.25
# Some of the labels are wrong, so the checker is never asked to be certain.
DOUBT = 0.02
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


def proposer_loss(boxes: Tensor, logits: Tensor, samples: list[Sample]) -> Tensor:
    """Quality focal loss on the scores and generalised IoU on the boxes."""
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


def _eye_errors(heat: Tensor, found: Tensor, wanted: Tensor, boxes: Tensor) -> Tensor:
    """An error in the line between the eyes counts apart, since it tilts a crop."""
    centres, radii = squares(boxes)
    points = (wanted.reshape(-1, 2, 2) - centres[:, None]) / radii[:, None]
    blobs = (-((places(HEAT_SIDE) - points[:, :, None]) * HEAT_SIDE / 2).square().sum(3)).softmax(2)
    errors = (found - wanted) / radii
    line = (errors[:, 2:] - errors[:, :2]).abs().sum(1)
    return -(blobs * heat.log_softmax(2)).sum(2).mean(1) + 4 * line


def checker_loss(verdicts: Verdicts, boxes: Tensor, proposals: list[Proposal]) -> Tensor:
    is_face = torch.tensor([p.face is not None for p in proposals])
    targets = is_face.float().clamp(DOUBT, 1 - DOUBT)
    total = functional.binary_cross_entropy_with_logits(verdicts.logits, targets, reduction="sum")
    truths = torch.tensor(np.array([p.face for p in proposals if p.face is not None])).float()
    faces, eyes, weights = truths.reshape(-1, 9).split([4, 4, 1], 1)
    total += BOX_WEIGHT * (1 - _overlaps(verdicts.boxes[is_face], faces)[1]).sum()
    errors = _eye_errors(verdicts.heat[is_face], verdicts.eyes[is_face], eyes, boxes[is_face])
    return (total + EYE_WEIGHT * (weights[:, 0] * errors).sum()) / len(proposals)
