"""The first blocks of DINOv2-small, which knows shapes better than the convolutional network."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from .crop import SIZE

WIDTH = 384
HEADS = 6
GRID = 8
BLOCKS = 10
FROZEN_BLOCKS = 2
TAPS = (4, BLOCKS - 1)
# Training on some of the patches is quicker, and stops one detail from deciding.
PATCHES_IN_TRAINING = 38


class Block(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.first_norm = nn.LayerNorm(WIDTH, 1e-6)
        self.ask = nn.Linear(WIDTH, 3 * WIDTH)
        self.answer = nn.Linear(WIDTH, WIDTH)
        self.second_norm = nn.LayerNorm(WIDTH, 1e-6)
        self.widen = nn.Linear(WIDTH, 4 * WIDTH)
        self.narrow = nn.Linear(4 * WIDTH, WIDTH)
        self.first_scale = nn.Parameter(torch.ones(WIDTH))
        self.second_scale = nn.Parameter(torch.ones(WIDTH))

    def forward(self, tokens: Tensor) -> Tensor:
        count = int(tokens.shape[1])
        roles = self.ask(self.first_norm(tokens)).reshape(-1, count, 3 * HEADS, WIDTH // HEADS)
        query, key, value = roles.transpose(1, 2).split(HEADS, 1)
        attention = (query @ key.transpose(2, 3) * (WIDTH // HEADS) ** -0.5).softmax(3)
        attended = (attention @ value).transpose(1, 2).reshape(-1, count, WIDTH)
        tokens = tokens + self.answer(attended) * self.first_scale
        widened = functional.gelu(self.widen(self.second_norm(tokens)))
        return tokens + self.narrow(widened) * self.second_scale


class Pretrained(nn.Module):
    """Rescaled to take the whole crop as 8 x 8 patches."""

    def __init__(self) -> None:
        super().__init__()
        self.patches = nn.Conv2d(3, WIDTH, SIZE // GRID, SIZE // GRID).requires_grad_(False)
        self.register_buffer("places", torch.zeros(1, GRID * GRID, WIDTH))
        self.register_buffer("summary", torch.zeros(1, 1, WIDTH))
        # The corners show little but backdrop and the last row little but clothes.
        axis = torch.arange(GRID) - (GRID - 1) / 2
        shown = axis[:, None].hypot(axis) < GRID / 2
        shown[-1] = shown[-2, [1, -2]] = False
        self.inside = shown.flatten().nonzero()[:, 0]
        self.blocks = nn.ModuleList(Block() for _ in range(BLOCKS))
        self.blocks[:FROZEN_BLOCKS].requires_grad_(False)

    def forward(self, pixels: Tensor) -> list[Tensor]:
        mean, deviation = torch.tensor([[123.7, 116.3, 103.5], [58.4, 57.1, 57.4]])[..., None, None]
        tokens = self.patches((pixels - mean) / deviation).flatten(2).transpose(1, 2) + self.places
        tokens = tokens[:, self.inside]
        if self.training:
            kept = torch.rand(tokens.shape[:2]).argsort(1)[:, :PATCHES_IN_TRAINING]
            tokens = tokens.take_along_dim(kept[..., None], 1)
        tokens = torch.cat([self.summary.expand(tokens.shape[0], -1, -1), tokens], 1)
        taps = []
        for index, block in enumerate(self.blocks):
            tokens = block(tokens)
            if index in TAPS:
                taps.append(tokens)
        return taps


class TokenPool(nn.Module):
    """The summary token, beside the patches averaged by learned attention."""

    def __init__(self) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(WIDTH)
        self.attention = nn.Linear(WIDTH, 1, bias=False)

    def forward(self, tokens: Tensor) -> Tensor:
        tokens = self.norm(tokens)
        patches = tokens[:, 1:]
        return torch.cat([tokens[:, 0], (self.attention(patches).softmax(1) * patches).sum(1)], 1)


class Transformer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.pretrained = Pretrained()
        self.pools = nn.ModuleList(TokenPool() for _ in TAPS)
        self.project = nn.Sequential(nn.BatchNorm1d(len(TAPS) * 2 * WIDTH))

    def forward(self, pixels: Tensor) -> Tensor:
        taps = self.pretrained(pixels)
        pooled = torch.cat([pool(tap) for pool, tap in zip(self.pools, taps, strict=True)], 1)
        return self.project(pooled.float())
