"""The whole detector: one network proposes boxes, and another checks each of them."""

from typing import Any

import torch
from torch import Tensor, nn

from ..backbone import normalise
from ..boxes import suppress
from .checker import Checker, cut_crops
from .proposer import Proposer

LEAST_PROPOSAL = 0.25
MOST_PROPOSALS = 300
PROPOSAL_IOU = 0.35
# The checker's share in a score. The two make different mistakes.
CHECKER_SHARE = 0.4


class Suppress(torch.autograd.Function):
    """The indices of the boxes to check. ONNX has an operator for this, and PyTorch has none."""

    @staticmethod
    def forward(_: Any, boxes: Tensor, scores: Tensor, least: Tensor) -> Tensor:
        above = (scores[0, 0] > least).nonzero()[:, 0]
        kept = suppress(boxes[0, above].numpy(), scores[0, 0, above].numpy(), PROPOSAL_IOU)
        return above[kept[:MOST_PROPOSALS], None] * torch.tensor([0, 0, 1])

    @staticmethod
    def symbolic(graph: Any, boxes: Any, scores: Any, least: Any) -> Any:
        limits = (
            graph.op("Constant", value_t=torch.tensor([n])) for n in (MOST_PROPOSALS, PROPOSAL_IOU)
        )
        return graph.op("NonMaxSuppression", boxes, scores, *limits, least)


class Detector(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.proposer = Proposer()
        self.checker = Checker()

    def forward(self, images: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """The boxes, scores and eyes in one picture."""
        picture = normalise(images)
        boxes, scores = (part.detach() for part in self.proposer(picture))
        # The best box is always checked, since the layers cannot take an empty batch.
        least = (scores.max() - 1e-4).clamp(max=LEAST_PROPOSAL)[None]
        kept = Suppress.apply(boxes, scores[None], least)[:, 2]
        boxes, scores = boxes[0, kept], scores[0, kept]
        verdicts = self.checker(cut_crops(picture, boxes), boxes)
        scores = scores ** (1 - CHECKER_SHARE) * verdicts.logits.sigmoid() ** CHECKER_SHARE
        return verdicts.boxes[None], scores[None], verdicts.eyes[None]
