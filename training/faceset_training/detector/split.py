"""Which pictures the detector's training never sees."""

from ..pictures import Picture

HELD_OUT_SERIES = {"ave-mujica", "heaven-officials-blessing", "attack-on-titan"}


def is_held_out(picture: Picture) -> bool:
    if picture.section == "no-faces":
        return picture.name >= "no-faces/038"
    return picture.series in HELD_OUT_SERIES
