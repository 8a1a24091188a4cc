"""Undoing the curve of a page and the slant of a camera, by the words that should be in line."""

from collections.abc import Sequence

import numpy as np

from junker_tables.scan.cut.glyphs.words import Word
from junker_tables.scan.read.images.network import Pixels

# In sizes of the type:
_KNOTS = 7.0, 25.0  # between the knots of the correction, along a line and across the lines
_REACHES = 6.0, 14.0  # to a neighbour, in each round
_OFF = 0.45  # by which a neighbour may be out of line
_SCATTER = 0.08


def dewarp(words: Sequence[Word], em: float) -> None:
    """Moves the words. Rows are known by all of them, and columns by the numbers."""
    for reach in _REACHES:
        xs, ys, widths = np.array([(w.x, w.y, w.width) for w in words]).T / em
        numbers = np.array([word.is_number for word in words])
        firm = numbers | [word.is_text and len(word.glyphs) > 1 for word in words]
        first, second = _neighbours(xs, ys, firm, reach)
        ys -= _drift(xs, ys, first, second, ys[second] - ys[first])
        # Numbers of one width are in line, be they centred or flush.
        first, second = _neighbours(ys, xs, numbers, reach, widths)
        xs -= _drift(ys, xs, first, second, xs[second] - xs[first])
        for word, x, y in zip(words, (xs * em).tolist(), (ys * em).tolist(), strict=True):
            word.x, word.y = x, y


def _neighbours(
    along: Pixels, across: Pixels, chosen: Pixels, reach: float, widths: Pixels | None = None
) -> tuple[Pixels, Pixels]:
    """Each word with the next that is nearly in line with it."""
    pairs = []
    for i in np.flatnonzero(chosen):
        ahead = along - along[i]
        fit = chosen & (ahead > 0.8) & (ahead < reach) & (abs(across - across[i]) < _OFF)
        if widths is not None:
            fit &= abs(widths - widths[i]) < 0.2
        if fit.any():
            pairs.append((i, np.where(fit, ahead, np.inf).argmin()))
    first, second = np.array(pairs, int).reshape(-1, 2).T
    return first, second


def _drift(along: Pixels, across: Pixels, first: Pixels, second: Pixels, steps: Pixels) -> Pixels:
    """At each word, the smooth function that best explains the steps between neighbours."""
    hats = [_hats(values, gap) for values, gap in zip((along, across), _KNOTS, strict=True)]
    basis = (hats[0][:, :, None] * hats[1][:, None, :]).reshape(len(along), -1)
    one, other = (np.eye(hat.shape[1]) for hat in hats)
    bends = np.kron(np.diff(one, 2, axis=0), other) * 1.0
    slopes = np.kron(np.diff(one, axis=0), other) * 0.1
    twists = np.kron(np.diff(one, axis=0), np.diff(other, axis=0)) * 0.7
    stiffness = sum(m.T @ m for m in (bends, slopes, twists)) + 1e-4 * np.eye(basis.shape[1])
    changes = (hats[0][second] - hats[0][first])[:, :, None] * hats[1][first][:, None, :]
    changes, trust = changes.reshape(len(steps), basis.shape[1]), np.ones(len(steps))
    for _ in range(4):
        weighted = changes.T * trust
        solution = np.linalg.solve(weighted @ changes + stiffness, weighted @ steps)
        trust = 1 / (1 + ((steps - changes @ solution) / _SCATTER) ** 2) ** 2
    return np.asarray(basis @ solution)


def _hats(values: Pixels, gap: float) -> Pixels:
    """The share of each knot in each value."""
    places = (values - values.min()) / max(gap, np.ptp(values) / 30)
    return np.asarray((1 - abs(places[:, None] - np.arange(int(places.max()) + 2))).clip(0))
