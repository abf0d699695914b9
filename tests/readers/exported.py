"""An export on disk, beside what the project says it should hold."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

Entry = dict[str, Any]
LabelledBox = tuple[str, Sequence[float]]


class Export:
    def __init__(self, folder: Path, truth: dict[int, Entry]) -> None:
        manifest = json.loads((folder / "manifest.json").read_text())
        self.folder = folder
        self.truth = truth
        self.settings: Entry = manifest["settings"]
        self.labels: list[Entry] = manifest["labels"]
        self.files: list[Entry] = manifest["files"]
        self.names: list[str] = [label["name"] for label in self.labels]
        self.name_of_folder: dict[str, str] = {
            label["folder"]: label["name"] for label in self.labels
        }
        self.splits: dict[str, list[Entry]] = {}
        for entry in self.files:
            assert entry["label"] == truth[entry["faceId"]]["label"]
            self.splits.setdefault(entry["split"] or "train", []).append(entry)
        # Only a split by identity may drop a face, and only from the one picture that two labels share.
        dropped = len(truth) - len({entry["faceId"] for entry in self.files})
        assert dropped <= (self.settings["splitBy"] == "identity")

    def split_folder(self, split: str) -> Path:
        return self.folder / split if self.settings["split"] else self.folder

    def expect_labels(self, split: str, found: Iterable[str]) -> None:
        wanted, counts = Counter(entry["label"] for entry in self.splits[split]), Counter(found)
        assert counts == wanted, (counts - wanted, wanted - counts)

    def expect_boxes(self, file: str, size: tuple[int, int], found: list[LabelledBox]) -> None:
        """`found` holds left, top, right and bottom in pixels from 0."""
        faces = [self.truth[entry["faceId"]] for entry in self.files if entry["file"] == file]
        assert faces and [label for label, _ in found] == [face["label"] for face in faces], file
        for (_, corners), face in zip(found, faces):
            box = face["box"]
            wanted = [box["x"], box["y"], box["x"] + box["width"], box["y"] + box["height"]]
            np.testing.assert_allclose(corners, np.clip(wanted, 0, size * 2), atol=1e-3)

    def expect_vectors(self, found: np.ndarray) -> None:
        assert [entry["row"] for entry in self.files] == list(range(len(found)))
        np.testing.assert_allclose(
            found, [self.truth[entry["faceId"]]["vector"] for entry in self.files], atol=1e-6
        )
