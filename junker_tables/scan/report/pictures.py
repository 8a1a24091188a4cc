"""The pictures in the HTML report. Each is embedded once, and a cut-out is a window on it."""

import io
from base64 import b64encode
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from junker_tables.scan.model import Box, Picture
from junker_tables.scan.report.label_cutouts import PrintedLabel

_BLOCK = 8  # pixels; a JPEG that is cut between its blocks loses least when it is saved again
_QUALITY = 70


class Part(NamedTuple):
    """A rectangle of a picture, with its place in it."""

    jpeg: bytes
    left: int
    top: int
    width: int
    height: int

    @property
    def address(self) -> str:
        return f"data:image/jpeg;base64,{b64encode(self.jpeg).decode()}"


class Embedded(NamedTuple):
    name: str
    parts: list[Part]


def embedded(whole: Collection[Picture], labels: Iterable[PrintedLabel]) -> dict[Picture, Embedded]:
    """Some pictures are wanted `whole`. Of the others, the strips that hold labels are enough."""
    strips: dict[Picture, dict[bool, list[Box]]] = {}
    for picture, box, in_header in labels:
        if picture not in whole:
            strips.setdefault(picture, {}).setdefault(in_header, []).append(box)
    parts = {picture: [all_of(picture)] for picture in whole}
    parts |= {picture: _cut(picture, sides.values()) for picture, sides in strips.items()}
    return {picture: Embedded(f"picture-{n}", parts[picture]) for n, picture in enumerate(parts)}


def all_of(picture: Picture) -> Part:
    return Part(picture.jpeg, 0, 0, picture.width, picture.height)


def _cut(picture: Picture, strips: Iterable[Sequence[Box]]) -> list[Part]:
    """A part around the boxes of each strip, unless the whole picture takes less room."""
    from PIL import Image  # a report on text needs no library of images

    image, parts = Image.open(io.BytesIO(picture.jpeg)), []
    for boxes in strips:
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        left, top = min(lefts) // _BLOCK * _BLOCK, min(tops) // _BLOCK * _BLOCK
        strip, stream = image.crop((left, top, max(rights), max(bottoms))), io.BytesIO()
        strip.save(stream, "JPEG", quality=_QUALITY, optimize=True)
        parts.append(Part(stream.getvalue(), left, top, *strip.size))
    is_smaller = sum(len(part.jpeg) for part in parts) < len(picture.jpeg)
    return parts if is_smaller else [all_of(picture)]
