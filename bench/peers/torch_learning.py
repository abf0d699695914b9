"""The losses and optimisers, written from their definitions with torch. Autograd gives the gradients."""

import json
import sys
from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

Case = dict[str, Any]


def triplet(vectors: Tensor, _head: Tensor, case: Case) -> Tensor:
    labels = case["labels"]
    others = torch.tensor(case["recycled"]).view_as(vectors) if case["recycle"] else vectors
    terms = []
    for a, anchor in enumerate(vectors):
        distances = ((others - anchor) ** 2).sum(1)
        negatives = distances[torch.tensor(labels) != labels[a]]
        for p in (p for p, label in enumerate(labels) if p != a and label == labels[a]):
            beyond = negatives[negatives > distances[p]]
            semi_hard = beyond.min() if len(beyond) else negatives.max()
            negative = negatives.min() if case["negatives"] == "hard" else semi_hard
            terms.append(torch.relu(distances[p] + case["margin"] - negative))
    return torch.stack(terms).mean()


def pairs_of(vectors: Tensor, case: Case) -> tuple[Tensor, Tensor]:
    """The distances of the matching pairs, and of the others."""
    same = functional.pdist(torch.tensor(case["labels"]).double()[:, None]) == 0
    distances = functional.pdist(vectors)
    return distances[same], distances[~same]


def contrastive(vectors: Tensor, _head: Tensor, case: Case) -> Tensor:
    matching, others = pairs_of(vectors, case)
    return (matching.square().mean() + torch.relu(case["margin"] - others).square().mean()) / 2


def bce(vectors: Tensor, head: Tensor, case: Case) -> Tensor:
    def cost(distances: Tensor, target: float) -> Tensor:
        logits = head[0].exp() * (head[1] - distances.square())
        return functional.binary_cross_entropy_with_logits(logits, torch.full_like(logits, target))

    matching, others = pairs_of(vectors, case)
    return (cost(matching, 1) + cost(others, 0)) / 2


def group(vectors: Tensor, head: Tensor, case: Case) -> Tensor:
    given = case["labels"]
    labels = torch.tensor(given)
    anchors = torch.tensor([given[:row].count(label) < case["anchors"] for row, label in enumerate(given)])
    priors = torch.softmax(vectors @ head.view(-1, vectors.shape[1]).T / 0.2, 1)
    shares = torch.where(anchors[:, None], functional.one_hot(labels).double(), priors)
    likeness = torch.relu(torch.corrcoef(vectors)) * (1 - torch.eye(len(labels)))
    for _ in range(case["refinements"]):
        shares = functional.normalize(shares * (likeness @ shares + 1e-3), p=1)
    return functional.nll_loss(shares[~anchors].log(), labels[~anchors])


LOSSES: dict[str, Callable[[Tensor, Tensor, Case], Tensor]] = {
    "triplet": triplet,
    "contrastive": contrastive,
    "bce": bce,
    "group": group,
}


def evaluate(case: Case) -> list[float]:
    """The value, then the gradients of the vectors and of the head."""
    vectors = torch.tensor(case["vectors"], requires_grad=True)
    head = torch.tensor(case["head"], requires_grad=True)
    value = LOSSES[case["loss"]](vectors.view(-1, case["dimensions"]), head, case)
    gradients = torch.autograd.grad(value, [vectors, head], materialize_grads=True)
    return [value.item(), *torch.cat(gradients).tolist()]


def descend(name: str, gradients: list[list[float]]) -> list[float]:
    values = torch.zeros(len(gradients[0]), requires_grad=True)
    optimiser = {
        "sgd": torch.optim.SGD([values], 0.1, momentum=0.9),
        "adagrad": torch.optim.Adagrad([values], 0.1),
        "rmsprop": torch.optim.RMSprop([values], 0.1),
        "adam": torch.optim.Adam([values], 0.1),
    }[name]
    for gradient in gradients:
        values.grad = torch.tensor(gradient)
        optimiser.step()
    return values.tolist()


def main() -> None:
    torch.set_default_dtype(torch.float64)
    request = json.load(sys.stdin)
    answer = {
        "losses": [evaluate(case) for case in request["cases"]],
        "optimisers": [descend(name, request["gradients"]) for name in request["optimisers"]],
    }
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
