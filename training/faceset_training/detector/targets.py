"""Decides which cells of the pyramid answer for which face."""

import numpy as np

from ..arrays import Array, Boxes
from ..boxes import areas, as_boxes

# The ranges overlap so that no size falls between two levels. Larger faces are left to
# the detector's second look, at a shrunken picture.
FACE_SIZES_OF_STRIDE = {8: (0, 52), 16: (38, 112), 32: (84, 200)}


def _reach(centres: Array, boxes: Boxes, share: float, least: float) -> Array:
    """Cells x boxes: below 1 where a cell lies in the box's central ellipse."""
    radii = np.maximum((boxes[:, 2:] - boxes[:, :2]) / 2 * share, least)
    offsets = centres[:, None] - (boxes[:, :2] + boxes[:, 2:])[None] / 2
    return np.asarray(np.linalg.norm(offsets / radii, axis=2))


def assign(faces: Boxes, ignored: Boxes, side: int) -> tuple[Array, Boxes, Array]:
    """For each cell: its face's index or -1, that face's box, and whether it is background."""
    owners, backgrounds = [], []
    extents = np.sqrt(areas(faces))
    for stride, (smallest, largest) in FACE_SIZES_OF_STRIDE.items():
        axis = np.arange(stride / 2, side, stride)
        centres = np.stack(np.meshgrid(axis, axis), -1).reshape(-1, 2)
        owner = np.full(len(centres), -1)
        background = ~(_reach(centres, ignored, 0.9, stride * 0.75) < 1).any(1)
        if len(faces):
            reach = _reach(centres, faces, 0.45, stride * 0.95)
            # Cells just off a face, or on another level, may find it too: NMS merges them.
            near_level = (extents > smallest * 0.7) & (extents < largest * 1.4)
            background &= ~((reach < 1.3) & near_level).any(1)
            reach[:, (extents < smallest) | (extents > largest)] = np.inf
            owner = np.where(reach.min(1) < 1, reach.argmin(1), -1)
        owners.append(owner)
        backgrounds.append(background & (owner < 0))
    owner = np.concatenate(owners)
    return owner, as_boxes([*faces, (0, 0, 1, 1)])[owner], np.concatenate(backgrounds)
