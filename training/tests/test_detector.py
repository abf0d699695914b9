from pathlib import Path
from random import Random

import cv2
import numpy as np

from faceset_training.boxes import as_boxes, suppress
from faceset_training.detector.eyes import eyes_of, move_eyes, tilt
from faceset_training.detector.mosaic import Mosaics, Sample, framed, move_boxes
from faceset_training.detector.proposals import pick_proposals
from faceset_training.detector.scoring import Tally
from faceset_training.detector.split import is_held_out, with_verdicts
from faceset_training.detector.targets import assign
from faceset_training.pictures import Picture, corrected

NONE = as_boxes([])


def test_suppression_keeps_the_best_of_overlapping_boxes() -> None:
    boxes = as_boxes([[0, 0, 10, 10], [1, 1, 11, 11], [30, 30, 40, 40]])
    assert suppress(boxes, np.array([0.6, 0.9, 0.7]), 0.3) == [1, 2]


def test_a_quarter_turn_swaps_width_and_height() -> None:
    turned = move_boxes(as_boxes([0, 0, 20, 40]), np.array([[0, -1, 40], [1, 0, 0]]))
    assert turned.tolist() == [[0, 0, 40, 20]]


def test_a_face_cut_in_half_is_ignored_and_one_outside_is_gone() -> None:
    faces = as_boxes([[10, 10, 50, 50], [80, 10, 120, 50], [200, 10, 240, 50]])
    sample = framed(np.zeros((100, 100, 3), np.uint8), faces, NONE, np.eye(3, 5))
    assert sample.faces.tolist() == [[10, 10, 50, 50]]
    assert sample.ignored.tolist() == [[80, 10, 100, 50]]
    assert sample.eyes.tolist() == [[1, 0, 0, 0, 0]]


def test_eyes_go_to_their_own_face_and_an_unmarked_face_counts_little() -> None:
    faces = as_boxes([[0, 0, 40, 40], [50, 0, 90, 40]])
    eyes = eyes_of(Picture("scenes/a/1.jpg", faces, NONE, eyes=as_boxes([60, 15, 80, 20])))
    assert eyes[1].tolist() == [60, 15, 80, 20, 1]
    assert tilt(eyes)[0] == 0
    assert eyes[0, 4] < 0.5


def test_a_mirrored_face_stays_upright_and_a_turned_one_does_not() -> None:
    eyes = np.array([[10, 10, 30, 10, 1]])
    assert move_eyes(eyes, np.array([[-1, 0, 100], [0, 1, 0]])).tolist() == [[70, 10, 90, 10, 1]]
    assert tilt(move_eyes(eyes, np.array([[0, -1, 40], [1, 0, 0]]))).tolist() == [90]


def test_every_face_from_13_to_200_pixels_has_a_cell() -> None:
    for size in range(13, 200, 3):
        for corner in (16, 19, 27, 32):
            face = as_boxes([corner, corner, corner + size, corner + size])
            owners, boxes, background = assign(face, NONE, 256)
            assert (owners == 0).any()
            assert (boxes[owners == 0] == face).all()
            assert not background[owners == 0].any()


def test_an_ignored_region_is_neither_face_nor_background() -> None:
    owners, _, background = assign(NONE, as_boxes([0, 0, 32, 32]), 64)
    finest = background[:64].reshape(8, 8)
    assert (owners == -1).all()
    assert not finest[1:3, 1:3].any()
    assert finest[5:].all()


def test_a_second_box_on_a_face_is_false_and_tiny_or_ignored_ones_do_not_count() -> None:
    face, unseen, tiny = [0, 0, 40, 40], [50, 0, 90, 40], [100, 0, 110, 10]
    doubt = [0, 50, 40, 90]
    tally = Tally()
    picture = Picture("scenes/a/1.jpg", as_boxes([face, unseen, tiny]), as_boxes(doubt))
    tally.add(picture, as_boxes([face, face, tiny, doubt]))
    assert tally == Tally(found=1, missed=1, false=1)


def test_the_checker_learns_from_faces_and_mistakes_but_not_from_doubts() -> None:
    face, mistake, doubt, half = [0, 0, 40, 40], [50, 0, 90, 40], [0, 50, 40, 90], [0, 0, 40, 13]
    sample = Sample(
        np.zeros((96, 96, 3), np.uint8), as_boxes(face), as_boxes(doubt), np.ones((1, 5))
    )
    boxes = as_boxes([face, mistake, doubt, half])
    picked = pick_proposals([sample], boxes[None], np.ones((1, 4)), Random(0))
    assert [p.box.tolist() for p in picked if p.face is None] == [mistake]
    assert [p.face[:4].tolist() for p in picked if p.face is not None] == [face, face]


def test_corrections_replace_only_the_boxes_that_they_overlap() -> None:
    kept, wrong, unsure = [0, 0, 40, 40], [50, 0, 90, 40], [0, 50, 40, 90]
    picture = Picture("scenes/a/1.jpg", as_boxes([kept, wrong]), as_boxes(unsure))
    result = corrected(picture, {"face": [unsure], "background": [wrong]})
    assert result.faces.tolist() == [kept, unsure]
    assert result.decoys.tolist() == [wrong]
    assert len(result.ignored) == 0


def test_scraped_characters_belong_to_the_series_of_their_portraits() -> None:
    scraped = Picture("scraped/Uzumaki Naruto/1.jpg", NONE, NONE)
    assert scraped.series == Picture("portraits/naruto/gaara/1.jpg", NONE, NONE).series
    assert not is_held_out(scraped)
    assert is_held_out(Picture("scraped/Hua Cheng/1.jpg", NONE, NONE))


def test_mosaics_repeat_for_a_seed_and_keep_boxes_in_frame(tmp_path: Path) -> None:
    (tmp_path / "scenes/a").mkdir(parents=True)
    noise = np.random.default_rng(0).integers(0, 255, (200, 300, 3), np.uint8)
    cv2.imwrite(str(tmp_path / "scenes/a/1.png"), noise)
    mosaics = Mosaics(tmp_path, [Picture("scenes/a/1.png", as_boxes([100, 60, 160, 130]), NONE)])
    samples = [mosaics.sample(192, Random(seed)) for seed in range(10)]
    faces = np.concatenate([sample.faces for sample in samples])
    assert len(faces) >= 10
    assert [len(sample.eyes) for sample in samples] == [len(sample.faces) for sample in samples]
    assert faces.min() >= 0
    assert faces.max() <= 192
    assert np.array_equal(samples[0].image, mosaics.sample(192, Random(0)).image)


def test_the_judge_settles_doubtful_boxes_and_keeps_the_known_ones() -> None:
    face, doubtful, decoy, alarm = ([x, 0, x + 30, 30] for x in (0, 50, 100, 150))
    picture = Picture("scenes/s/1.jpg", as_boxes(face), as_boxes(doubtful), as_boxes(decoy))
    judged = with_verdicts(picture, {"face": [doubtful], "background": [alarm]})
    assert judged.faces.tolist() == [face, doubtful]
    assert judged.decoys.tolist() == [decoy, alarm]
    assert not len(judged.ignored)
