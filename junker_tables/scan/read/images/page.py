"""From the pixels of one page to its glyphs."""

from collections.abc import Sequence
from statistics import median

import numpy as np

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.model import Glyph, Glyphs, Page
from junker_tables.scan.read.images import network, preprocess
from junker_tables.scan.read.images.alphabet import EM
from junker_tables.scan.read.images.files import PageImage
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.template_matching import reconsidered

_OFF_SIZE = 1.17  # by which the type may differ from `EM`, before the page is read again


def read_page(image: PageImage) -> Page:
    grey, unused, lost_numbers = image.read()
    part = _glyphs(grey, image.name)
    return Page([part] if part else [], image.page, str(image.path), unused, lost_numbers)


def _glyphs(grey: Pixels, name: str) -> Glyphs | None:
    ink = preprocess.ink_of(grey)
    if not (pose := preprocess.pose_of(ink)):
        return None
    glyphs = network.glyphs(level := pose.applied(ink, 0))
    if not 1 / _OFF_SIZE < (em := _type_size(glyphs)) / EM < _OFF_SIZE:
        pose = pose._replace(scale=pose.scale * EM / em)
        em = _type_size(glyphs := network.glyphs(level := pose.applied(ink, 0)))
    if len(glyphs) > limits.MAX_GLYPHS:
        raise LimitError(f"{name} has more than {limits.MAX_GLYPHS:,} glyphs. Cut it, or skip it.")
    if not glyphs:
        return None
    glyphs = reconsidered(glyphs, level) + preprocess.overlooked(level, glyphs, em)
    return Glyphs(glyphs, em, pose.applied(grey, int(np.median(grey[::8, ::8]))))


def _type_size(glyphs: Sequence[Glyph]) -> float:
    return median([g.size for g in glyphs if g.sign.isdigit() and g.present > 0.8] or [EM])
