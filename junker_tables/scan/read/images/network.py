"""The glyphs on a page, as the network sees them. `alphabet` says what it answers."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from junker_tables.scan.model import Glyph
from junker_tables.scan.read.images import alphabet
from junker_tables.scan.read.images.alphabet import BAR, EM, LETTER, SIGNS, STRIDE

Pixels = NDArray[Any]

TILE = 560
_MARGIN = 40  # pixels around a tile, as far as the network looks
_FAINT = 0.22  # of full ink; a tile with nothing darker is blank
_TRACE = 0.12  # the least belief that something is there, for it to be noted
_NEAR = 4.5, 6.0  # pixels across and down, within which two glyphs are one
_TEXT = [SIGNS.index(sign) for sign in ("N", "r", LETTER)]


@cache
def _network() -> cv2.dnn.Net:
    cv2.setNumThreads(1)
    data = Path(__file__).with_name("glyphs.onnx").read_bytes()
    return cv2.dnn.readNetFromONNX(np.frombuffer(data, np.uint8))


def answers(ink: Pixels) -> Iterator[tuple[int, int, Pixels]]:
    """For each tile that is not blank: its corner, and the network's channels."""
    inner = slice(_MARGIN // STRIDE, -_MARGIN // STRIDE)
    padded = np.pad(ink, (_MARGIN, _MARGIN + TILE))
    for top, left in product(range(0, ink.shape[0], TILE), range(0, ink.shape[1], TILE)):
        if cv2.blur(ink[top : top + TILE, left : left + TILE], (3, 3)).max() > _FAINT * 255:
            tile = padded[top : top + TILE + 2 * _MARGIN, left : left + TILE + 2 * _MARGIN]
            _network().setInput(tile[None, None].astype(np.float32) / 255)
            yield left, top, _network().forward()[0][:, inner, inner]


def shares(logits: Pixels) -> Pixels:
    """Beliefs that sum to 1 along the first axis."""
    raised = np.exp(logits - logits.max(axis=0))
    return np.asarray(raised / raised.sum(axis=0))


def glyphs(ink: Pixels) -> list[Glyph]:
    """Each square votes for the middle of a glyph. Those that vote alike pool their beliefs."""
    places, channels = [np.zeros((2, 0))], [np.zeros((alphabet.TURNS.stop, 0))]
    for left, top, answer in answers(ink):
        ys, xs = np.nonzero(belief(answer[alphabet.PRESENT]) > _TRACE)
        channels.append(answer[:, ys, xs])
        places.append((channels[-1][alphabet.OFFSET] + [xs, ys]) * STRIDE + [[left], [top]])
    votes, said = np.hstack(places), np.hstack(channels)
    present = belief(said[alphabet.PRESENT])
    owner, leaders = _pooled(votes, present)
    weight = present**8 + 1e-12

    def mean(rows: Pixels) -> Pixels:
        sums = [np.bincount(owner, row * weight, len(leaders)) for row in rows]
        return np.asarray(np.array(sums) / np.bincount(owner, weight, len(leaders)))

    # A square between two glyphs tells of both. So those at the middle count most.
    squares = votes - said[alphabet.OFFSET] * STRIDE
    distances = ((squares - mean(votes)[:, owner]) ** 2).sum(axis=0) / STRIDE**2
    weight = present * np.exp(-4 * distances) + 1e-12
    signs, (sizes, widths) = mean(shares(said[alphabet.SIGN])), mean(said[alphabet.SIZE])
    letter, names = signs[_TEXT].sum(axis=0), signs.argmax(axis=0)
    signs[_TEXT] = 0
    names = np.where(letter > 0.5, names, signs.argmax(axis=0))
    signs[SIGNS.index(BAR)] *= names > 9  # a numerator is so close to its bar that their votes mix
    right = signs.max(axis=0) / np.maximum(signs.sum(axis=0), 1e-6)
    (opens,) = mean(belief(said[[alphabet.OPENS]]))
    facts = *mean(votes), EM * np.exp(widths), EM * np.exp(sizes), present[leaders]
    rows = np.array([*facts, right, letter, opens]).T.tolist()
    found = zip(names, rows, np.argsort(signs, axis=0)[-2], strict=True)
    return [Glyph(SIGNS[name], *row)._replace(rival=SIGNS[rival]) for name, row, rival in found]


def belief(logits: Pixels) -> Pixels:
    return np.asarray((1 + np.tanh(logits / 2)) / 2)


def _pooled(votes: Pixels, present: Pixels) -> tuple[Pixels, list[int]]:
    """For each vote the glyph that it is for, and for each glyph its strongest vote."""
    points = (votes.T / _NEAR).tolist()
    owner, leaders = np.zeros(len(points), int), list[int]()
    squares: dict[tuple[int, int], list[int]] = {}
    for vote in np.argsort(-present, kind="stable").tolist():
        x, y = points[vote]
        near = (
            (max(abs(points[leaders[k]][0] - x), abs(points[leaders[k]][1] - y)), k)
            for k in squares.get((int(x), int(y)), ())
        )
        distance, owner[vote] = min(near, default=(2, 0))
        if distance > 1:
            owner[vote] = len(leaders)
            for square in product(range(int(x) - 1, int(x) + 2), range(int(y) - 1, int(y) + 2)):
                squares.setdefault(square, []).append(len(leaders))
            leaders.append(vote)
    return owner, leaders
