"""What the teacher and the student learn from."""

import torch
from torch import Tensor
from torch.nn import functional


def match_loss(vectors: Tensor, views: int, comparable: Tensor, temperature: float) -> Tensor:
    """Each row must prefer each other view of its character to the rows comparable with it.

    A character's `views` rows follow each other.
    """
    owners = torch.arange(len(vectors)) // views
    partners = (owners[:, None] == owners).fill_diagonal_(False)
    logits = vectors @ vectors.T / temperature
    rivals = logits.masked_fill(~comparable, -1e4).logsumexp(1, keepdim=True)
    return functional.softplus(rivals - logits)[partners].mean()


def imitation_loss(vectors: Tensor, taught: Tensor, as_taught: Tensor) -> Tensor:
    """The cosine distance to the teacher, over the rows that show what it was shown."""
    distances = 1 - functional.cosine_similarity(vectors, taught)
    return (distances * as_taught).mean()
