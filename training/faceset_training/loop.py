"""The training loop that the recipes share: schedule, averaged weights, checkpoints, resume."""

import argparse
import copy
import ctypes
import math
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from random import Random

import cv2
import torch
from torch import Tensor, nn

CHECKPOINT_SECONDS = 90
AVERAGE_EVERY = 8
WARMUP_SHARE = 0.05


def add_training_options(parser: argparse.ArgumentParser, steps: int, rate: float) -> None:
    parser.add_argument("--run", type=Path, required=True, help="checkpoint folder; resumes")
    parser.add_argument("--out", type=Path, required=True, help="the file to write")
    parser.add_argument("--steps", type=int, default=steps)
    parser.add_argument("--minutes", type=float, help="fit the schedule into this much time")
    parser.add_argument("--rate", type=float, default=rate, help="peak learning rate")
    parser.add_argument("--start-from", type=Path, help="another run's folder")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--threads", type=int, default=1)


def prepare_process(seed: int, threads: int) -> None:
    torch.manual_seed(seed)
    torch.set_num_threads(threads)
    cv2.setNumThreads(1)
    if sys.platform == "linux":
        # glibc would hand every large tensor back to the kernel and fault it in again.
        trim_threshold, mmap_max = -1, -4
        ctypes.CDLL(None).mallopt(trim_threshold, 2**31 - 1)
        ctypes.CDLL(None).mallopt(mmap_max, 0)


def mixed_precision() -> torch.autocast:
    native = torch.backends.mkldnn.is_available() and torch.cpu._is_avx512_bf16_supported()
    return torch.autocast("cpu", torch.bfloat16, enabled=native)


def load_averaged(model: nn.Module, run: Path) -> None:
    model.load_state_dict(torch.load(run / "checkpoint.pt")["averaged"])


@torch.no_grad()
def _blend(averaged: nn.Module, model: nn.Module, share: float) -> None:
    for old, new in zip(averaged.state_dict().values(), model.state_dict().values(), strict=True):
        if old.is_floating_point():
            old.lerp_(new, share)


def _optimiser(model: nn.Module, pretrained: Mapping[nn.Module, float]) -> torch.optim.AdamW:
    def trainable(module: nn.Module) -> list[nn.Parameter]:
        return [p for p in module.parameters() if p.requires_grad]

    old = {p for module in pretrained for p in module.parameters()}
    groups = [
        *({"params": trainable(m), "pace": p, "weight_decay": 0.0} for m, p in pretrained.items()),
        {"params": [p for p in trainable(model) if p not in old], "pace": 1.0},
    ]
    return torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.02, fused=True)


def train(
    model: nn.Module,
    pretrained: Mapping[nn.Module, float],
    batch_loss: Callable[[Random], Tensor],
    options: argparse.Namespace,
) -> None:
    """Leaves the running average of the weights in `model`.

    `pretrained` gives the share of the learning rate for each module that does not start afresh.
    """
    if options.start_from:
        load_averaged(model, options.start_from)
    averaged = copy.deepcopy(model)
    optimiser = _optimiser(model, pretrained)
    parts = {"model": model, "averaged": averaged, "optimiser": optimiser}
    checkpoint = options.run / "checkpoint.pt"
    options.run.mkdir(parents=True, exist_ok=True)
    step, progress = 0, 0.0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        step, progress = saved["step"], saved["progress"]
        torch.set_rng_state(saved["dropout"])
        for name, part in parts.items():
            part.load_state_dict(saved[name])

    model.train()
    losses: list[float] = []
    last_step = last_save = time.monotonic()
    while progress < 1:
        rate = options.rate * min(1, 0.02 + progress / WARMUP_SHARE)
        rate *= 0.02 + 0.49 * (1 + math.cos(math.pi * progress))
        for group in optimiser.param_groups:
            group["lr"] = rate * group["pace"]
        # Seeding by step makes a resumed run see the batches that an unbroken one would.
        loss = batch_loss(Random(f"{options.seed}/{step}"))
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(model.parameters(), 5.0, error_if_nonfinite=True, foreach=True)
        optimiser.step()
        step += 1
        losses.append(loss.item())
        if step % AVERAGE_EVERY == 0:
            _blend(averaged, model, max(0.02, min(1, 8 * AVERAGE_EVERY / step)))

        now = time.monotonic()
        if options.minutes:
            progress += (now - last_step) / (60 * options.minutes)
        else:
            progress = step / options.steps
        last_step = now
        if progress >= 1 or now - last_save > CHECKPOINT_SECONDS:
            state = {name: part.state_dict() for name, part in parts.items()}
            place = {"step": step, "progress": progress, "dropout": torch.get_rng_state()}
            torch.save(state | place, checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            mean_loss = sum(losses) / len(losses)
            print(f"step {step}  {progress:.0%}  loss {mean_loss:.3f}", file=sys.stderr)
            losses, last_save = [], now
    model.load_state_dict(averaged.state_dict())
    model.eval()
