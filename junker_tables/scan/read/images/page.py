"""From the pixels of one page to its glyphs."""

from collections.abc import Sequence
from statistics import median

import numpy as np

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.model import Glyph, Glyphs, Page
from junker_tables.scan.read.images import preprocess
from junker_tables.scan.read.images.files import PageImage
from junker_tables.scan.read.images.minus_signs_and_bars import with_strokes
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.network_outputs import EM
from junker_tables.scan.read.images.rotated_readings import Reading, readings
from junker_tables.scan.read.images.stains import without_stains
from junker_tables.scan.read.images.template_matching import reconsidered

_OFF_SIZE = 1.17  # by which the type may differ from `EM`, before the page is read again
_MOST_REREADINGS = 2  # times at most


def read_page(image: PageImage) -> Page:
    """The glyphs, rules and stains in the image of one page."""
    grey, unused, lost_numbers = image.read()
    return Page(_parts(grey, image.name), image.page, str(image.path), unused, lost_numbers)


def _parts(grey: Pixels, name: str) -> list[Glyphs]:
    """What the image of a page holds, as one part for each orientation in which it has text."""
    ink = preprocess.ink_of(grey)
    if not (pose := preprocess.pose_of(ink)):
        return []
    page_readings = readings(pose.applied(ink, 0))
    for _ in range(_MOST_REREADINGS):
        em = _type_size([glyph for reading in page_readings for glyph in reading.glyphs])
        if 1 / _OFF_SIZE < em / EM < _OFF_SIZE:
            break
        pose = preprocess.Pose(pose.angle + 90 * page_readings[0].turns, pose.scale * EM / em)
        page_readings = readings(pose.applied(ink, 0))
    if sum(len(reading.glyphs) for reading in page_readings) > limits.MAX_GLYPHS:
        raise LimitError(f"{name} has more than {limits.MAX_GLYPHS:,} glyphs. Cut it, or skip it.")
    picture = pose.applied(grey, int(np.median(grey[::8, ::8])))
    parts = [_part(reading, picture) for reading in page_readings]
    return [part for part in parts if part.glyphs]


def _part(reading: Reading, picture: Pixels) -> Glyphs:
    em = _type_size(reading.glyphs)
    rules = reading.ruling.mended()
    glyphs = with_strokes(reconsidered(reading.glyphs, reading.ink), reading.ink, rules, em)
    glyphs, stains = without_stains(glyphs, reading.ink, rules, em)
    return Glyphs(glyphs, reading.ruling.rules(), stains, em, np.rot90(picture, reading.turns))


def _type_size(glyphs: Sequence[Glyph]) -> float:
    return median([g.size for g in glyphs if g.sign.isdigit() and g.present > 0.8] or [EM])
