"""Lines of random letters in many scripts and fonts, as masks that are ready to be painted."""

from dataclasses import dataclass
from pathlib import Path
from random import Random

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..arrays import Array

FONT_SIZE = 40
PADDING = 8


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


@dataclass(frozen=True)
class Script:
    share: float
    fonts: tuple[str, ...]
    """Patterns for the names of font files."""
    letters: str
    longest_word: int = 8
    may_be_vertical: bool = False


_CJK = ("NotoS*CJK-*.ttc", "DroidSansFallback*")
_EUROPEAN = ("NotoSans-*", "NotoSerif-*", "DejaVuS*")
_LATIN = (*_EUROPEAN, "Nimbus*.otf", "URW*.otf", "C059*.otf", "P052*.otf", "Z003*.otf")
_KANA = _span(0x3041, 0x3093) * 2 + _span(0x30A1, 0x30F6)
# The national standards list the common characters first.
_HANZI, _KANJI, _HANGUL = (
    bytes(b for row in rows for cell in range(0xA1, 0xFF) for b in (row, cell)).decode(codec)
    for codec, rows in (
        ("gb2312", range(0xB0, 0xD7)),
        ("euc_jp", range(0xB0, 0xCF)),
        ("euc_kr", range(0xB0, 0xC9)),
    )
)
_SIMPLE_HANZI = "的一是不了人我在有他这中大来上个到你们也子就下么小什吗呢吧啊好…，？！"  # fmt: skip
SCRIPTS = (
    Script(0.30, _LATIN, "eeeetttaaaoooiiinnnssshhrrddllcumwfgypbvkjxqzéñü'"),
    Script(0.03, _LATIN, "0123456789:/.@#"),
    Script(0.22, _CJK, _HANZI + _SIMPLE_HANZI * 80, 12, may_be_vertical=True),
    Script(0.17, _CJK, _KANA * 25 + _KANJI + "ー、。「」！？" * 60, 12, may_be_vertical=True),
    Script(0.06, _CJK[:1], _HANGUL, 4),
    Script(0.05, _EUROPEAN, _span(0x430, 0x44F)),
    Script(0.02, _EUROPEAN, _span(0x3B1, 0x3C9)),
    # The joined forms of the letters, which need no shaping engine.
    Script(0.05, ("NotoSansArabic-*", "NotoNaskhArabic-*"), _span(0xFE8D, 0xFEF4), 6),
    Script(0.02, ("NotoS*Hebrew-*",), _span(0x5D0, 0x5EA)),
    Script(0.03, ("NotoS*Thai-*",), _span(0xE01, 0xE2E) + "ัาาิีุเเแ่้", 16),
    Script(0.03, ("NotoS*Devanagari-*",), _span(0x915, 0x939) + "ाााीेेुं", 6),
    Script(0.01, ("NotoS*Bengali-*",), _span(0x995, 0x9A8) + "াাী", 6),
    Script(0.01, ("NotoS*Tamil-*",), "அஇஉஎகஙசஞடணதநபமயரலவழளறன"),
)


def _words(script: Script, rng: Random) -> str:
    length = rng.choice((2, 3, 4, 6, 8, 12, 16, 24))
    words = (
        "".join(rng.choices(script.letters, k=rng.randint(1, script.longest_word)))
        for _ in range(length)
    )
    text = " ".join(words)[:length].strip() + rng.choice(("", "", "", "", ".", "?", "!", "..."))
    return rng.choice((str.capitalize, str.capitalize, str.upper, str.title))(text)


def _render(text: str, font: ImageFont.FreeTypeFont, rng: Random) -> Array:
    """Height x width x 2: the letters, and the letters with their outline."""
    weight = rng.choice((0, 0, 0, 0, 1))
    outline = weight + rng.choice((1, 2, 2, 3, 3, 4, 5))
    pen = ImageDraw.Draw(Image.new("L", (1, 1)))
    left, top, right, bottom = pen.textbbox((0, 0), text, font, spacing=0)
    size = int(right - left) + 2 * PADDING, int(bottom - top) + 2 * PADDING
    layers = [Image.new("L", size) for _ in range(2)]
    for layer, width in zip(layers, (weight, outline), strict=True):
        place = PADDING - left, PADDING - top
        ImageDraw.Draw(layer).text(place, text, 255, font, spacing=0, stroke_width=width)
    return np.dstack(layers)


def render_lines(folder: Path, count: int, rng: Random) -> list[Array]:
    lines = []
    for script in SCRIPTS:
        files = sorted(file for pattern in script.fonts for file in folder.rglob(pattern))
        if not files:
            raise ValueError(f"{folder} has no font that matches {script.fonts}")
        fonts = [ImageFont.truetype(file, FONT_SIZE) for file in files]
        for _ in range(round(count * script.share)):
            text = _words(script, rng)
            if script.may_be_vertical and rng.random() < 0.12:
                text = "\n".join(text[:8])
            elif rng.random() < 0.06:
                text = " ".join(text[:8])
            lines.append(_render(text, rng.choice(fonts), rng))
    return lines
