"""The first blocks of DINOv2-small, which knows shapes better than the convolutional network."""

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from ..backbone import Weights
from .crop import SIZE

REVISION = "ed25f3a31f01632728cabb09d1542f84ab7b0056"
WIDTH = 384
HEADS = 6
GRID = 8
# More blocks would take the file past 25 MB.
BLOCKS = 10
FROZEN_BLOCKS = 1
TAPS = (4, BLOCKS - 1)
# Training on some of the patches is quicker, and stops one detail from deciding.
PATCHES_IN_TRAINING = 40
DIMENSIONS = 256


def _layer(layer: nn.Module, weight: Tensor, bias: Tensor) -> nn.Module:
    layer.load_state_dict({"weight": weight, "bias": bias})
    return layer


def _norm(weights: Weights, name: str) -> nn.Module:
    return _layer(nn.LayerNorm(WIDTH, 1e-6), weights[f"{name}.weight"], weights[f"{name}.bias"])


def _linear(weights: Weights, *names: str) -> nn.Module:
    """Several layers that read the same input become one."""
    weight, bias = (
        torch.cat([weights[f"{n}.{part}"] for n in names]) for part in ("weight", "bias")
    )
    return _layer(nn.Linear(weight.shape[1], len(weight)), weight, bias)


class Block(nn.Module):
    def __init__(self, weights: Weights, index: int) -> None:
        super().__init__()
        name = f"encoder.layer.{index}"
        roles = (f"{name}.attention.attention.{role}" for role in ("query", "key", "value"))
        self.first_norm = _norm(weights, f"{name}.norm1")
        self.ask = _linear(weights, *roles)
        self.answer = _linear(weights, f"{name}.attention.output.dense")
        self.second_norm = _norm(weights, f"{name}.norm2")
        self.widen = _linear(weights, f"{name}.mlp.fc1")
        self.narrow = _linear(weights, f"{name}.mlp.fc2")
        self.first_scale = nn.Parameter(weights[f"{name}.layer_scale1.lambda1"].clone())
        self.second_scale = nn.Parameter(weights[f"{name}.layer_scale2.lambda1"].clone())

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
        weights = load_file(
            hf_hub_download("facebook/dinov2-small", "model.safetensors", revision=REVISION)
        )
        kernel = weights["embeddings.patch_embeddings.projection.weight"]
        patch = SIZE // GRID
        resized = functional.interpolate(kernel, (patch, patch), mode="bicubic")
        self.patches = _layer(
            nn.Conv2d(3, WIDTH, patch, patch),
            resized * (kernel.shape[-1] / patch) ** 2,
            weights["embeddings.patch_embeddings.projection.bias"],
        ).requires_grad_(False)
        places = weights["embeddings.position_embeddings"]
        grid = places[:, 1:].transpose(1, 2).unflatten(2, (37, 37))
        grid = functional.interpolate(grid, (GRID, GRID), mode="bicubic")
        self.register_buffer("places", grid.flatten(2).transpose(1, 2).contiguous())
        self.register_buffer("summary", weights["embeddings.cls_token"] + places[:, :1])
        # The corners show little but backdrop, and would cost a fifth of the time.
        axis = torch.arange(GRID) - (GRID - 1) / 2
        self.inside = (axis[:, None].hypot(axis).flatten() < GRID / 2).nonzero()[:, 0]
        self.blocks = nn.ModuleList(Block(weights, index) for index in range(BLOCKS))
        self.blocks[:FROZEN_BLOCKS].requires_grad_(False)

    def forward(self, images: Tensor) -> list[Tensor]:
        mean, deviation = torch.tensor([[123.7, 116.3, 103.5], [58.4, 57.1, 57.4]])[..., None, None]
        pixels = (images.permute(0, 3, 1, 2).float() - mean) / deviation
        tokens = self.patches(pixels).flatten(2).transpose(1, 2) + self.places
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
        nn.init.zeros_(self.attention.weight)

    def forward(self, tokens: Tensor) -> Tensor:
        tokens = self.norm(tokens)
        patches = tokens[:, 1:]
        return torch.cat([tokens[:, 0], (self.attention(patches).softmax(1) * patches).sum(1)], 1)


class Transformer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.pretrained = Pretrained()
        self.pools = nn.ModuleList(TokenPool() for _ in TAPS)
        pooled = len(TAPS) * 2 * WIDTH
        self.project = nn.Sequential(
            nn.BatchNorm1d(pooled), nn.Dropout(0.1), nn.Linear(pooled, DIMENSIONS, bias=False)
        )

    def forward(self, images: Tensor) -> Tensor:
        taps = self.pretrained(images)
        pooled = torch.cat([pool(tap) for pool, tap in zip(self.pools, taps, strict=True)], 1)
        return functional.normalize(self.project(pooled.float()).float())
