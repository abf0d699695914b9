from pathlib import Path
from random import Random

import cv2
import numpy as np
import pytest

from faceset_training.arrays import Image
from faceset_training.embedder.batches import Batches, forms_of, may_match
from faceset_training.embedder.crop import LIFT, MARGIN, SIZE, head_crop
from faceset_training.embedder.duplicates import without_duplicates
from faceset_training.embedder.heads import BORDER, Head
from faceset_training.embedder.scoring import fit_thresholds, grouping_quality, recall_at_one
from faceset_training.embedder.sources import load_source
from faceset_training.embedder.twins import twins_of
from faceset_training.embedder.whitening import fit_map


def drawing(seed: int) -> Image:
    blocks = np.random.default_rng(seed).integers(0, 255, (24, 24, 3), np.uint8)
    return cv2.resize(blocks, (SIZE + 2 * BORDER,) * 2, interpolation=cv2.INTER_CUBIC)


def write_pictures(folder: Path, names: list[str]) -> None:
    for seed, name in enumerate(names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        cv2.imwrite(str(folder / name), drawing(seed))


def test_the_crop_has_its_margin_and_lift() -> None:
    image = np.zeros((400, 400, 3), np.uint8)
    image[150:250, 150:250] = 255
    side = round(100 * (1 + 2 * MARGIN))
    rows, columns = np.nonzero(head_crop(image, np.array([150, 150, 250, 250]), side)[..., 0])
    assert (columns.min(), rows.min()) == (round(100 * MARGIN), round(100 * (MARGIN + LIFT)))


def test_the_crop_repeats_the_edge_outside_the_picture() -> None:
    assert (head_crop(np.full((50, 50, 3), 200, np.uint8), np.array([0, 0, 50, 50])) == 200).all()


def test_mirrored_and_shifted_repeats_are_duplicates() -> None:
    images = [drawing(0), cv2.flip(drawing(0), 1), np.roll(drawing(0), 9, 1), drawing(1)]
    heads = [Head(image, "", "a", form=str(index)) for index, image in enumerate(images)]
    assert [head.form for head in without_duplicates(heads)] == ["0", "3"]


def test_recall_skips_a_sample_that_has_no_match() -> None:
    angles = np.radians([0, 10, 80, 25, 180])
    embeddings = np.column_stack([np.cos(angles), np.sin(angles)])
    assert recall_at_one(embeddings, np.array(list("aabbc"))) == 0.75


def test_the_fitted_distance_separates_clear_groups() -> None:
    angles = np.radians([0, 30, 100, 130])
    embeddings, labels = np.column_stack([np.cos(angles), np.sin(angles)]), np.array(list("aabb"))
    distance = fit_thresholds([(embeddings, labels)])["groupDistance"]
    assert grouping_quality(embeddings, labels, np.array([distance])).tolist() == [[1, 1]]


def test_a_character_is_never_its_own_mismatch() -> None:
    heads = [Head(drawing(seed), "s", name) for seed, name in enumerate("aab")]
    batch = Batches(heads, [], dye=True).draw(Random(0))
    assert batch.images.shape[1:] == (SIZE, SIZE, 3)
    assert not batch.comparable[::2, 1::2].diagonal().any()
    assert len({tuple(row) for row in batch.comparable}) == 2


def test_a_batch_repeats_for_a_seed() -> None:
    heads = [
        Head(drawing(seed), series, f"{series}/{seed % 3}") for series in "st" for seed in range(6)
    ]
    first, second = (Batches(heads, [], dye=True).draw(Random(4)) for _ in range(2))
    assert np.array_equal(first.images, second.images)


def test_the_readout_keeps_what_differs_between_characters() -> None:
    labels = np.repeat(np.arange(8), 50)
    pose, *noise = np.random.default_rng(0).normal(size=(20, len(labels)))
    features = np.column_stack([3 * pose, labels, *(0.01 * row for row in noise)])
    assert np.abs(fit_map(features, labels, labels * 0, 1)).argmax() == 1


def test_the_readout_drops_what_a_series_shares() -> None:
    labels = np.repeat(np.arange(8), 50)
    noise = np.random.default_rng(0).normal(size=(len(labels), 2)) * 0.1
    features = np.column_stack([9 * (labels // 4), labels % 4]) + noise
    assert np.abs(fit_map(features, labels, labels // 4, 1)).argmax() == 1


def test_the_crop_levels_a_tilted_face() -> None:
    image = np.zeros((400, 400, 3), np.uint8)
    cv2.line(image, (170, 170), (230, 230), (255, 255, 255), 3)
    rows, columns = np.nonzero(head_crop(image, np.array([150, 150, 250, 250]), tilt=45)[..., 0])
    assert np.ptp(rows) < 8 < np.ptp(columns)


def test_an_unnamed_head_is_a_mismatch_only_for_other_series() -> None:
    names = [("s", ""), ("s", "s/a"), ("t", "t/a"), ("t", "")]
    heads = [Head(drawing(0), *name) for name in names]
    assert may_match(heads)[0].tolist() == [True, True, False, False]


def test_a_twin_is_another_form_of_its_character() -> None:
    heads = [Head(drawing(seed), "s", name) for seed, name in enumerate("aaab")]
    twins = twins_of(heads)
    assert [len(form) for form in forms_of(heads + twins)] == [3, 1, 3]
    assert may_match([heads[0], twins[0]]).all()
    assert twins[0].key != heads[0].key


def test_a_split_export_trains_on_originals_only(tmp_path: Path) -> None:
    names = ["train/a/1.jpg", "train/a/1_balancing1.jpg", "train/b/1.jpg", "val/a/2.jpg"]
    write_pictures(tmp_path, names)
    source = load_source(tmp_path, [])
    assert [head.character for head in source.training] == ["a", "b"]
    assert len(source.held_out["val"]) == 1


def test_an_export_with_one_label_is_refused(tmp_path: Path) -> None:
    write_pictures(tmp_path, ["a/1.jpg", "a/2.jpg"])
    with pytest.raises(SystemExit, match="two labels"):
        load_source(tmp_path, [])
