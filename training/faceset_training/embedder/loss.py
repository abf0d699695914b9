"""The contrastive loss over pairs of views."""

import torch
from torch import Tensor
from torch.nn import functional


def pair_loss(embeddings: Tensor, comparable: Tensor, temperature: float) -> Tensor:
    """Each row must pick its partner (rows 2n and 2n + 1) out of the rows comparable with it."""
    rows = torch.arange(len(embeddings))
    partners = rows ^ 1
    allowed = comparable | (rows == partners[:, None])
    logits = (embeddings @ embeddings.T / temperature).masked_fill(~allowed, -torch.inf)
    return functional.cross_entropy(logits, partners)
