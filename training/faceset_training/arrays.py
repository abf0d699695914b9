"""Names for the arrays that pass between modules."""

from typing import Any

from numpy.typing import NDArray

Image = NDArray[Any]
"""Height x width x 3, RGB, uint8."""

Boxes = NDArray[Any]
"""N x 4 floats: left, top, right, bottom."""

Array = NDArray[Any]
