"""Each function loads the format of its name."""

import shutil
import tempfile
from pathlib import Path
from typing import Any

from exported import Export
from pycocotools.cocoeval import COCOeval
from torchvision.datasets import CocoDetection, VOCDetection
from ultralytics.data import YOLODataset
from ultralytics.data.converter import convert_coco
from ultralytics.data.utils import check_det_dataset
from ultralytics.utils.ops import xywh2xyxy


def expect_yolo_split(export: Export, split: str, images: Path, data: dict[str, Any]) -> None:
    dataset = YOLODataset(img_path=str(images), data=data, imgsz=64, augment=False)
    labels = []
    for at, picture in enumerate(dataset.labels):
        height, width = picture["shape"]
        corners = xywh2xyxy(picture["bboxes"]) * [width, height, width, height]
        names = [data["names"][int(index)] for index in picture["cls"][:, 0]]
        file = f"images/{split}/{Path(picture['im_file']).name}"
        export.expect_boxes(file, (width, height), list(zip(names, corners)))
        assert len(dataset[at]["cls"]) == len(names)
        labels += names
    export.expect_labels(split, labels)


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

    with tempfile.TemporaryDirectory() as root:
        converted = Path(root, "converted")
        convert_coco(str(export.folder / "annotations"), str(converted), cls91to80=False)
        shutil.copytree(export.folder / "images", converted / "images", dirs_exist_ok=True)
        data = {"names": dict(enumerate(export.names)), "channels": 3}
        for split in export.splits:
            expect_yolo_split(export, split, converted / "images" / split, data)


def yolo(export: Export) -> None:
    data = check_det_dataset(str(export.folder / "data.yaml"), autodownload=False)
    assert data["names"] == dict(enumerate(export.names))
    for split in export.splits:
        expect_yolo_split(export, split, Path(data[split]), data)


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
