"""The pictures in the HTML report. Each is embedded once, and a cut-out is a window on it."""

import io
from base64 import b64encode
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from junker_tables.scan.model import Box, Picture
from junker_tables.scan.report.label_cutouts import PrintedLabel

_JPEG_TILE = 8  # pixels; a JPEG that is cut between its tiles loses least when it is saved again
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
        """The data URL by which this part is embedded in the page."""
        return f"data:image/jpeg;base64,{b64encode(self.jpeg).decode()}"


class Embedded(NamedTuple):
    """The parts of a picture that the report holds, and the name by which cut-outs use them."""

    name: str
    parts: list[Part]


def embedded(whole: Collection[Picture], labels: Iterable[PrintedLabel]) -> dict[Picture, Embedded]:
    """What the report embeds of each picture: all of those in `whole`, and of others the labels."""
    strips: dict[Picture, dict[bool, list[Box]]] = {}
    for picture, box, in_header in labels:
        if picture not in whole:
            strips.setdefault(picture, {}).setdefault(in_header, []).append(box)
    parts = {picture: [_whole_part(picture)] for picture in whole}
    parts |= {picture: _cut(picture, sides.values()) for picture, sides in strips.items()}
    return {picture: Embedded(f"picture-{n}", parts[picture]) for n, picture in enumerate(parts)}


def _whole_part(picture: Picture) -> Part:
    """A whole picture as a single part."""
    return Part(picture.jpeg, 0, 0, picture.width, picture.height)


def _cut(picture: Picture, strips: Iterable[Sequence[Box]]) -> list[Part]:
    """A part around the boxes of each strip, unless the whole picture takes less room."""
    from PIL import Image  # a report on text needs no library of images

    image, parts = Image.open(io.BytesIO(picture.jpeg)), []
    for boxes in strips:
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        left, top = min(lefts) // _JPEG_TILE * _JPEG_TILE, min(tops) // _JPEG_TILE * _JPEG_TILE
        strip, stream = image.crop((left, top, max(rights), max(bottoms))), io.BytesIO()
        strip.save(stream, "JPEG", quality=_QUALITY, optimize=True)
        parts.append(Part(stream.getvalue(), left, top, *strip.size))
    is_smaller = sum(len(part.jpeg) for part in parts) < len(picture.jpeg)
    return parts if is_smaller else [_whole_part(picture)]
