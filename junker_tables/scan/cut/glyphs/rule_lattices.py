"""The straight lines that the pieces of rules make on a flat page, however worn they are."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.row_and_column_gaps import Span
from junker_tables.scan.cut.glyphs.table_regions import Area
from junker_tables.scan.model import Rule
from junker_tables.scan.read.images.network import Pixels

_WORN = 0.2  # the least share of a rule that must be left
_LINKS = 4  # pieces of a stamp's rim that may pass for rules between two tables
# In sizes of the type:
_ONE_RULE = 0.3  # by which the pieces of a rule may be out of line
_DOUBLE = 0.75  # the widest gap in a double rule
_THROUGH = 0.11  # from a rule to the middle of a digit through which it runs


class Lattice(NamedTuple):
    """Rules that touch: the heights of those that run across, and the places of the others."""

    area: Area
    across: list[float]
    down: list[float]

    def bands(self, em: float) -> tuple[list[Span], list[Span]]:
        """The stretches between rules: from the top, and from the left. A side may be open."""
        left, top, right, bottom = self.area
        return _bands(self.across, top, bottom, em), _bands(self.down, left, right, em)

    def runs_through(self, points: Pixels, reach: float) -> Pixels:
        """Whether each point lies within `reach` of a rule of the lattice."""
        xs, ys = points.T
        left, top, right, bottom = self.area
        within = (
            (left - reach < xs) & (xs < right + reach) & (top - reach < ys) & (ys < bottom + reach)
        )
        across = (abs(ys[:, None] - np.array(self.across)) < reach).any(axis=1)
        down = (abs(xs[:, None] - np.array(self.down)) < reach).any(axis=1)
        return np.asarray(within & (across | down))


def lattices(rules: Sequence[Rule], digits: Pixels, headings: Pixels, em: float) -> list[Lattice]:
    """Join the rules into lattices, given the places of the digits and headings on the page.

    No rule runs through many digits, and no lattice holds a heading.
    """
    groups = defaultdict(list)
    for rule in rules:
        groups[rule.frame].append(rule)
    results = []
    for group in (part for frame in groups.values() for part in _parted(frame, headings)):
        points = np.vstack([rule.points for rule in group])
        low, high = points.min(axis=0), points.max(axis=0)
        xs, ys = digits[((digits > low) & (digits < high)).all(axis=1)].T
        width, height = high - low
        across = _lines([r.points[:, ::-1] for r in group if r.is_across], width, ys, em)
        down = _lines([r.points for r in group if not r.is_across], height, xs, em)
        if across and down:
            results.append(Lattice(Area(*low, *high), across, down))
    return results


def _parted(rules: list[Rule], headings: Pixels) -> list[list[Rule]]:
    """Part a frame at each heading within it. A stamp may link a table to the one below."""
    points = np.vstack([rule.points for rule in rules])
    is_within = ((headings > points.min(axis=0)) & (headings < points.max(axis=0))).all(axis=1)
    for height in headings[is_within, 1]:
        above = [rule for rule in rules if rule.points[:, 1].max() < height]
        below = [rule for rule in rules if rule.points[:, 1].min() > height]
        if above and below and len(rules) - len(above) - len(below) <= _LINKS:
            return [*_parted(above, headings), *_parted(below, headings)]
    return [rules]


def _lines(courses: Sequence[Pixels], length: float, digits: Pixels, em: float) -> list[float]:
    """The places of the rules that run down."""
    pieces = sorted((float(np.median(c[:, 0])), float(np.ptp(c[:, 1]))) for c in courses)
    places, lengths = np.array(pieces).reshape(-1, 2).T
    starts = np.flatnonzero(np.diff(places) > _ONE_RULE * em) + 1
    lines = []
    for members in np.split(np.arange(len(places)), starts) if pieces else ():
        place, inked = (
            float(np.average(places[members], weights=lengths[members])),
            lengths[members].sum(),
        )
        # Digits above each other may look like a rule.
        is_clear = (abs(digits - place) < _THROUGH * em).sum() < max(2, inked / em / 10)
        if is_clear and inked > _WORN * length:
            lines.append(place)
    return lines


def _bands(lines: list[float], start: float, stop: float, em: float) -> list[Span]:
    edges = [edge for edge in (start, stop) if not lines[0] - em < edge < lines[-1] + em]
    return [(a, b) for a, b in pairwise(sorted(lines + edges)) if b - a > _DOUBLE * em]
