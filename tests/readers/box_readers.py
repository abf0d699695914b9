"""Each function loads the format of its name."""

import shutil
import tempfile
from pathlib import Path

import yaml
from exported import Export
from PIL import Image
from pycocotools.cocoeval import COCOeval
from torchvision.datasets import CocoDetection, VOCDetection


def coco(export: Export) -> None:
    for split in export.splits:
        dataset = CocoDetection(
            export.folder / "images" / split,
            str(export.folder / f"annotations/instances_{split}.json"),
        )
        index = dataset.coco
        export.expect_labels(
            split, (index.cats[face["category_id"]]["name"] for face in index.anns.values())
        )
        for image_id, (image, faces) in zip(dataset.ids, dataset):
            details = index.imgs[image_id]
            assert image.size == (details["width"], details["height"])
            found = []
            for face in faces:
                x, y, width, height = face["bbox"]
                found.append(
                    (index.cats[face["category_id"]]["name"], (x, y, x + width, y + height))
                )
                assert face["num_keypoints"] == sum(flag > 0 for flag in face["keypoints"][2::3])
            export.expect_boxes(f"images/{split}/{details['file_name']}", image.size, found)

        answers = [
            {key: face[key] for key in ("image_id", "category_id", "bbox")} | {"score": 1}
            for face in index.anns.values()
        ]
        scoring = COCOeval(index, index.loadRes(answers), "bbox")
        scoring.evaluate()
        scoring.accumulate()
        scoring.summarize()
        assert scoring.stats[0] > 0.999


def yolo(export: Export) -> None:
    """Follows the Ultralytics loader's rules, without depending on it."""
    data = yaml.safe_load((export.folder / "data.yaml").read_text())
    assert list(data["names"].items()) == list(enumerate(export.names)) and data["nc"] == len(
        export.names
    )
    assert "path" not in data and (export.folder / data["val"]).is_dir()
    for split in export.splits:
        labels = []
        for file in (export.folder / data[split]).iterdir():
            width, height = size = Image.open(file).size
            found = []
            for row in (
                (export.folder / "labels" / split / f"{file.stem}.txt").read_text().splitlines()
            ):
                index, x, y, w, h = map(float, row.split())
                assert all(0 <= value <= 1 for value in (x, y, w, h))
                corners = (
                    (x - w / 2) * width,
                    (y - h / 2) * height,
                    (x + w / 2) * width,
                    (y + h / 2) * height,
                )
                found.append((data["names"][int(index)], corners))
            export.expect_boxes(f"{data[split]}/{file.name}", size, found)
            labels += [label for label, _ in found]
        export.expect_labels(split, labels)


def voc(export: Export) -> None:
    with tempfile.TemporaryDirectory() as root:
        shutil.copytree(export.folder, Path(root, "VOCdevkit", "VOC2012"))
        for split in export.splits:
            # The year 2012 has no "test" list, so each split takes a turn as another.
            shutil.copy(
                export.folder / f"ImageSets/Main/{split}.txt",
                Path(root, "VOCdevkit/VOC2012/ImageSets/Main/trainval.txt"),
            )
            labels = []
            for image, target in VOCDetection(root, image_set="trainval"):
                found = []
                for face in target["annotation"]["object"]:
                    left, top, right, bottom = (
                        int(face["bndbox"][key]) for key in ("xmin", "ymin", "xmax", "ymax")
                    )
                    found.append((face["name"], (left - 1, top - 1, right, bottom)))
                export.expect_boxes(
                    f"JPEGImages/{target['annotation']['filename']}", image.size, found
                )
                labels += [label for label, _ in found]
            export.expect_labels(split, labels)
