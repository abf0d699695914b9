"""The loop that one would write to cut square crops with Pillow. Reads its request as JSON from standard input."""

import json
import sys
from pathlib import Path
from typing import TypedDict

from PIL import Image, ImageOps


class Crop(TypedDict):
    file: str
    corners: tuple[int, int, int, int]


def cut(original: str, crops: list[Crop], size: int, quality: int) -> None:
    with Image.open(original) as picture:
        ImageOps.exif_transpose(picture, in_place=True)
        if picture.has_transparency_data:
            picture = Image.alpha_composite(
                Image.new("RGBA", picture.size, "white"), picture.convert("RGBA")
            )
        if picture.mode != "RGB":
            picture = picture.convert("RGB")
        for crop in crops:
            Path(crop["file"]).parent.mkdir(parents=True, exist_ok=True)
            picture.crop(crop["corners"]).resize((size, size), Image.Resampling.BICUBIC).save(
                crop["file"], quality=quality
            )


if __name__ == "__main__":
    request = json.load(sys.stdin)
    for original, crops in request["pictures"].items():
        cut(original, crops, request["size"], request["quality"])
    json.dump(sum(map(len, request["pictures"].values())), sys.stdout)
