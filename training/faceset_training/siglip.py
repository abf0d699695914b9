"""The picture half of SigLIP base, at a smaller size and cut in two so that one part is cached."""

import torch
from huggingface_hub import hf_hub_download
from safetensors import safe_open
from torch import Tensor, nn
from torch.nn import functional

from .backbone import Weights

REVISION = "7fd15f0689c79d79e38b1c2e2e2370a7bf2761ed"
WIDTH = 768
HEADS = 12
BLOCKS = 12
PATCH = 16


def vision_weights() -> Weights:
    path = hf_hub_download("google/siglip-base-patch16-224", "model.safetensors", revision=REVISION)
    with safe_open(path, "pt") as file:
        names = [name for name in list(file.keys()) if name.startswith("vision_model.")]
        return {name.removeprefix("vision_model."): file.get_tensor(name) for name in names}


def _part(weights: Weights, prefix: str) -> Weights:
    return {name.removeprefix(prefix): w for name, w in weights.items() if name.startswith(prefix)}


def _feed_forward(layers: nn.ModuleDict, tokens: Tensor) -> Tensor:
    # SigLIP's tanh form differs by under 0.001, and is four times as slow on a CPU.
    return layers["fc2"](functional.gelu(layers["fc1"](tokens)))


def _mlp() -> nn.ModuleDict:
    return nn.ModuleDict({"fc1": nn.Linear(WIDTH, 4 * WIDTH), "fc2": nn.Linear(4 * WIDTH, WIDTH)})


class Block(nn.Module):
    def __init__(self, weights: Weights, index: int) -> None:
        super().__init__()
        with torch.device("meta"):
            self.layer_norm1, self.layer_norm2 = (nn.LayerNorm(WIDTH, 1e-6) for _ in range(2))
            roles = ("q", "k", "v", "out")
            self.self_attn = nn.ModuleDict({f"{r}_proj": nn.Linear(WIDTH, WIDTH) for r in roles})
            self.mlp = _mlp()
        self.load_state_dict(_part(weights, f"encoder.layers.{index}."), assign=True)

    def forward(self, tokens: Tensor) -> Tensor:
        normal = self.layer_norm1(tokens)
        query, key, value = (
            self.self_attn[f"{role}_proj"](normal).unflatten(2, (HEADS, -1)).transpose(1, 2)
            for role in "qkv"
        )
        attention = (query @ key.transpose(2, 3) * (WIDTH // HEADS) ** -0.5).softmax(3)
        tokens = tokens + self.self_attn["out_proj"]((attention @ value).transpose(1, 2).flatten(2))
        return tokens + _feed_forward(self.mlp, self.layer_norm2(tokens))


class Front(nn.Module):
    """From uint8 pictures to tokens after `blocks` blocks. The corners' patches are left out."""

    def __init__(self, weights: Weights, grid: int, blocks: int) -> None:
        super().__init__()
        self.side = grid * PATCH
        self.patches = nn.Conv2d(3, WIDTH, PATCH, PATCH)
        self.patches.load_state_dict(_part(weights, "embeddings.patch_embedding."))
        places = weights["embeddings.position_embedding.weight"].T.unflatten(1, (14, 14))[None]
        self.places = functional.interpolate(places, (grid, grid), mode="bicubic")
        axis = torch.arange(grid) - (grid - 1) / 2
        self.inside = axis[:, None].hypot(axis).flatten() < grid / 2
        self.blocks = nn.Sequential(*(Block(weights, index) for index in range(blocks)))

    def forward(self, images: Tensor) -> Tensor:
        pixels = images.permute(0, 3, 1, 2).float() / 127.5 - 1
        pixels = functional.interpolate(pixels, (self.side, self.side), mode="bicubic")
        tokens = (self.patches(pixels) + self.places).flatten(2).transpose(1, 2)
        return self.blocks(tokens[:, self.inside])


class Back(nn.Module):
    """The blocks from `first` on, and the head that pools their tokens into one vector."""

    def __init__(self, weights: Weights, first: int) -> None:
        super().__init__()
        self.post_layernorm, self.layernorm = (nn.LayerNorm(WIDTH, 1e-6) for _ in range(2))
        self.probe = nn.Parameter(torch.zeros(1, 1, WIDTH))
        self.attention = nn.MultiheadAttention(WIDTH, HEADS, batch_first=True)
        self.mlp = _mlp()
        last_norm = {name: w for name, w in weights.items() if name.startswith("post_layernorm")}
        self.load_state_dict(_part(weights, "head.") | last_norm)
        self.blocks = nn.Sequential(*(Block(weights, index) for index in range(first, BLOCKS)))

    def forward(self, tokens: Tensor) -> Tensor:
        tokens = self.post_layernorm(self.blocks(tokens.float()))
        pooled = self.attention(self.probe.expand(len(tokens), -1, -1), tokens, tokens)[0][:, 0]
        return (pooled + _feed_forward(self.mlp, self.layernorm(pooled))).float()
