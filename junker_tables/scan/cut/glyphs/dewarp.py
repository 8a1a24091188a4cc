"""Undoing the curve of a page and the slant of a camera, by its rules and its lines of words."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from junker_tables.scan.cut.glyphs.words import GlyphWord
from junker_tables.scan.model import Rule
from junker_tables.scan.read.images.network import Pixels

# In sizes of the type:
_KNOTS = 7.0, 25.0  # between the knots of the correction, along a line and across the lines
_REACHES = 6.0, 14.0  # to a neighbour, in each round
_OFF = 0.45  # by which a neighbour may be out of line
_SCATTER = 0.08


class _Drift(NamedTuple):
    """How far lines stray from straight: a smooth function, given by its values at some knots."""

    axis: int  # the coordinate that strays
    knots: list[Pixels]  # along the lines, and across them
    values: Pixels

    def undone(self, points: Pixels) -> Pixels:
        """Points moved back by as much as the lines stray there."""
        along, across = _hats(points, self.axis, self.knots)
        moved = points.copy()
        moved[:, self.axis] -= ((along @ self.values) * across).sum(axis=1)
        return moved


class Dewarping(NamedTuple):
    """The map that takes points of a page to where they would be if it were flat."""

    drifts: list[_Drift]
    em: float

    def __call__(self, points: Pixels) -> Pixels:
        """The places on the flat page of some points of the image, each given as x and y."""
        points = points / self.em
        for drift in self.drifts:
            points = drift.undone(points)
        return points * self.em

    def move(self, words: Sequence[GlyphWord]) -> None:
        """Set the x and y of each word to its place on the flat page."""
        places = self(np.array([word.seen_at for word in words]).reshape(-1, 2))
        for word, (x, y) in zip(words, places.tolist(), strict=True):
            word.x, word.y = x, y


def dewarp(words: Sequence[GlyphWord], rules: Sequence[Rule], em: float) -> Dewarping:
    """Fit the map that straightens the rules, rows and columns of a page.

    The rows are known by all the words, and the columns by the numbers.
    """
    points = np.vstack([[(word.x, word.y) for word in words], *(r.points for r in rules)]) / em
    widths = np.array([word.width for word in words]) / em
    numbers = np.array([word.is_number for word in words])
    firm = numbers | [word.is_text and len(word.glyphs) > 1 for word in words]
    drifts = []
    for reach in _REACHES:
        for axis in 1, 0:
            xs, ys = points[: len(words)].T
            if axis:
                pairs = _neighbours(xs, ys, firm, reach)
            else:  # numbers of one width are in line, be they centred or flush
                pairs = _neighbours(ys, xs, numbers, reach, widths)
            pairs += _along_rules(rules, is_across=bool(axis), start=len(words))
            drifts.append(_drift(points, axis, *np.array(pairs, int).reshape(-1, 2).T))
            points = drifts[-1].undone(points)
    return Dewarping(drifts, em)


def _along_rules(rules: Sequence[Rule], is_across: bool, start: int) -> list[tuple[int, int]]:
    """Each point of a rule with the next. The points of all rules are numbered from `start`."""
    pairs: list[tuple[int, int]] = []
    for rule in rules:
        if rule.is_across == is_across:
            pairs += pairwise(range(start, start + len(rule.points)))
        start += len(rule.points)
    return pairs


def _neighbours(
    along: Pixels, across: Pixels, chosen: Pixels, reach: float, widths: Pixels | None = None
) -> list[tuple[int, int]]:
    """Each word with the next that is nearly in line with it."""
    pairs = []
    for i in np.flatnonzero(chosen):
        ahead = along - along[i]
        fit = chosen & (ahead > 0.8) & (ahead < reach) & (abs(across - across[i]) < _OFF)
        if widths is not None:
            fit &= abs(widths - widths[i]) < 0.2
        if fit.any():
            pairs.append((int(i), int(np.where(fit, ahead, np.inf).argmin())))
    return pairs


def _drift(points: Pixels, axis: int, first: Pixels, second: Pixels) -> _Drift:
    """The drift that best explains the steps between neighbours, by robust least squares."""
    knots = [_knots(points[:, k], gap) for k, gap in zip((1 - axis, axis), _KNOTS, strict=True)]
    hats, steps = _hats(points, axis, knots), points[second, axis] - points[first, axis]
    size = len(knots[0]) * len(knots[1])
    one, other = (np.eye(hat.shape[1]) for hat in hats)
    bends = np.kron(np.diff(one, 2, axis=0), other) * 1.0
    slopes = np.kron(np.diff(one, axis=0), other) * 0.1
    twists = np.kron(np.diff(one, axis=0), np.diff(other, axis=0)) * 0.7
    stiffness = sum(m.T @ m for m in (bends, slopes, twists)) + 1e-4 * np.eye(size)
    changes = (hats[0][second] - hats[0][first])[:, :, None] * hats[1][first][:, None, :]
    changes, weights = changes.reshape(len(steps), size), np.ones(len(steps))
    for _ in range(4):
        weighted = changes.T * weights
        solution = np.linalg.solve(weighted @ changes + stiffness, weighted @ steps)
        weights = 1 / (1 + ((steps - changes @ solution) / _SCATTER) ** 2) ** 2
    return _Drift(axis, knots, solution.reshape(len(knots[0]), -1))


def _knots(values: Pixels, gap: float) -> Pixels:
    gap = max(gap, np.ptp(values) / 30)
    return np.asarray(values.min() + gap * np.arange(int(np.ptp(values) / gap) + 2))


def _hats(points: Pixels, axis: int, knots: Sequence[Pixels]) -> list[Pixels]:
    """The share of each knot in each point, along the lines and across them."""
    hats = []
    for values, places in zip(points.T[[1 - axis, axis]], knots, strict=True):
        distances = abs(values.clip(places[0], places[-1])[:, None] - places)
        hats.append((1 - distances / (places[1] - places[0])).clip(0))
    return hats
