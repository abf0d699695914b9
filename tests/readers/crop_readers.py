"""Each function loads the format of its name."""

import re
from pathlib import Path

import datasets
import keras
import numpy as np
import pandas as pd
from exported import Export
from PIL import Image
from torchvision.datasets import ImageFolder, LFWPairs
from webdataset import WebDataset


def expect_crop(image: Image.Image) -> None:
    assert (image.size, image.mode) == ((32, 32), "RGB")


def imagefolder(export: Export) -> None:
    for split in export.splits:
        dataset = ImageFolder(export.split_folder(split))
        names = [export.name_of_folder[folder] for folder in dataset.classes]
        assert names == export.names or export.settings["splitBy"] == "identity"
        export.expect_labels(split, (names[target] for target in dataset.targets))
        for image, _ in dataset:
            expect_crop(image)

        batches = keras.utils.image_dataset_from_directory(
            export.split_folder(split), image_size=(32, 32), shuffle=False, format="grain"
        )
        assert batches.class_names == dataset.classes
        assert [int(target) for _, targets in batches for target in targets] == dataset.targets


def huggingface(export: Export) -> None:
    datasets.disable_progress_bars()
    for loaded in (
        datasets.load_dataset("imagefolder", data_dir=str(export.folder)),
        datasets.load_dataset(str(export.folder)),
    ):
        dataset = {split.replace("validation", "val"): rows for split, rows in loaded.items()}
        assert dataset.keys() == export.splits.keys()
        for split, rows in dataset.items():
            export.expect_labels(split, rows["label"])
            for row in rows:
                expect_crop(row["image"])
                assert export.names[row["label_index"]] == row["label"] == row["text"]


def webdataset(export: Export) -> None:
    for split in export.splits:
        shards = sorted(str(shard) for shard in export.folder.glob(f"{split}-*.tar"))
        rows = list(
            WebDataset(shards, shardshuffle=False).decode("pil").to_tuple("jpg;png", "cls", "json")
        )
        export.expect_labels(split, (export.names[index] for _, index, _ in rows))
        for image, index, details in rows:
            expect_crop(image)
            assert (
                export.names[index] == details["label"] == export.truth[details["face_id"]]["label"]
            )


def kohya(export: Export) -> None:
    """sd-scripts is not a package, so this follows its rules."""
    for split in export.splits:
        captions = []
        for folder in filter(Path.is_dir, export.split_folder(split).iterdir()):
            repeats = int(folder.name.split("_")[0])
            images = [file for file in folder.iterdir() if file.suffix in (".jpg", ".png")]
            assert repeats * len(images) >= ((split == "train" and export.settings["balance"]) or 1)
            for image in images:
                expect_crop(Image.open(image))
                captions.append(image.with_suffix(".caption").read_text().splitlines()[0])
        export.expect_labels(split, captions)


def facenet(export: Export) -> None:
    def open_crop(split: str, name: str, stem: str) -> Image.Image:
        return Image.open(
            export.folder
            / split
            / name
            / f"{stem}.{export.settings['encoding'].replace('jpeg', 'jpg')}"
        )

    tables = {split: pd.read_csv(export.folder / f"{split}.csv") for split in export.splits}
    for split, table in tables.items():
        assert list(table.columns) == ["id", "name", "class"]
        assert table.equals(table.sort_values(["name", "id"]))
        assert list(table["class"]) == list(pd.factorize(table["name"])[0])
        export.expect_labels(split, (export.name_of_folder[name] for name in table["name"]))
        for stem, name in zip(table["id"], table["name"]):
            expect_crop(open_crop(split, name, stem))

    triplets = np.load(export.folder / "triplets.npy")
    assert triplets.shape == (export.settings["triplets"], 7)
    rows = {
        (stem, name, str(number)) for stem, name, number in tables["train"].itertuples(index=False)
    }
    for anchor, positive, negative, same_class, other_class, same_name, other_name in triplets:
        assert {
            (anchor, same_name, same_class),
            (positive, same_name, same_class),
            (negative, other_name, other_class),
        } <= rows
        assert same_name != other_name
        assert re.sub(r"_balancing_\d+$", "", anchor) != re.sub(r"_balancing_\d+$", "", positive)


def lfw(export: Export) -> None:
    """torchvision's parser, without the constructor that insists on the real LFW's checksums."""
    reader = LFWPairs.__new__(LFWPairs)
    reader.root, reader.labels_file, reader.split = str(export.folder), "pairs.txt", "10fold"
    reader.images_dir = reader.root
    _, paths, targets = reader._get_pairs(reader.images_dir)
    folds, per_kind = map(int, (export.folder / "pairs.txt").read_text().split("\n")[0].split())
    assert targets == ([1] * per_kind + [0] * per_kind) * folds
    assert len({frozenset(pair) for pair in paths}) == len(paths)

    label_of = {export.folder / entry["file"]: entry["label"] for entry in export.files}
    suffix = next(iter(label_of)).suffix
    fold_of: dict[str, int] = {}
    for row, (pair, target) in enumerate(zip(paths, targets)):
        files = [Path(path).with_suffix(suffix) for path in pair]
        assert (label_of[files[0]] == label_of[files[1]]) == target
        for file in files:
            expect_crop(Image.open(file))
            assert fold_of.setdefault(label_of[file], row // (2 * per_kind)) == row // (
                2 * per_kind
            )
