"""Finding and recognising the glyphs on a page with the neural network.

`network_outputs` describes the channels that the network gives.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from junker_tables.scan.model import Box, Glyph
from junker_tables.scan.read.images import network_outputs
from junker_tables.scan.read.images.network_outputs import BAR, EM, LETTER, SIGNS, STRIDE

Pixels = NDArray[Any]

GRID = 2 * STRIDE
"""The side of the squares in which the network works. What it reads is made of whole ones."""

DOUBT = 0.45
"""The belief in a glyph that shapes no table, but leaves its cell unread."""

_MARGIN = 16  # pixels around a segment that the network sees
_TRACE = 0.12  # the least belief that something is there, for it to be noted
_NEAR = 4.5, 6.0  # pixels across and down, within which two glyphs are one
_TEXT = [SIGNS.index(sign) for sign in ("N", "r", LETTER)]


class Detections(NamedTuple):
    """The glyphs that the network finds on a page, and its votes for the orientation of text.

    `votes` has a plane for each number of quarter turns to the left, which says how much of the
    text in each square is turned so far.
    """

    glyphs: list[Glyph]
    votes: Pixels


@cache
def _network() -> cv2.dnn.Net:
    cv2.setNumThreads(1)
    data = Path(__file__).with_name("glyphs.onnx").read_bytes()
    return cv2.dnn.readNetFromONNX(np.frombuffer(data, np.uint8))


def outputs(ink: Pixels, segments: Sequence[Box]) -> Iterator[tuple[int, int, Pixels]]:
    """Run the network on each segment of a page, and give its corner and the output channels."""
    inner = slice(_MARGIN // STRIDE, -_MARGIN // STRIDE)
    padded = np.pad(ink, _MARGIN)
    for left, top, right, bottom in segments:
        part = padded[top : bottom + 2 * _MARGIN, left : right + 2 * _MARGIN]
        _network().setInput(part[None, None].astype(np.float32) / 255)
        yield left, top, _network().forward()[0][:, inner, inner]


def softmax(logits: Pixels) -> Pixels:
    """Logits as probabilities that sum to 1 along the first axis."""
    raised = np.exp(logits - logits.max(axis=0))
    return np.asarray(raised / raised.sum(axis=0))


def read(ink: Pixels, segments: Sequence[Box]) -> Detections:
    """Run the network on the segments of a page, and gather its outputs into glyphs and votes."""
    places, channels = [np.zeros((2, 0))], [np.zeros((network_outputs.TURNS.stop, 0))]
    votes = np.zeros((4, *(side // GRID for side in ink.shape)), np.float32)
    for left, top, output in outputs(ink, segments):
        ys, xs = np.nonzero(_sigmoid(output[network_outputs.PRESENT]) > _TRACE)
        channels.append(output[:, ys, xs])
        places.append((channels[-1][network_outputs.OFFSET] + [xs, ys]) * STRIDE + [[left], [top]])
        height, width = (side // 2 for side in output.shape[1:])
        turns = softmax(output[network_outputs.TURNS])[:4] ** 2
        squares = votes[:, top // GRID :, left // GRID :][:, :height, :width]
        squares[:] = turns.reshape(4, height, 2, width, 2).sum(axis=(2, 4))
    return Detections(_glyphs(np.hstack(places), np.hstack(channels)), votes)


def _glyphs(votes: Pixels, channels: Pixels) -> list[Glyph]:
    """The glyphs for which the squares of a page vote.

    Each square votes for the middle of a glyph. Those that vote alike pool their beliefs.
    """
    present = _sigmoid(channels[network_outputs.PRESENT])
    owner, leaders = _pooled(votes, present)
    weight = present**8 + 1e-12

    def mean(rows: Pixels) -> Pixels:
        sums = [np.bincount(owner, row * weight, len(leaders)) for row in rows]
        return np.asarray(np.array(sums) / np.bincount(owner, weight, len(leaders)))

    # A square between two glyphs tells of both. So those at the middle count most.
    squares = votes - channels[network_outputs.OFFSET] * STRIDE
    distances = ((squares - mean(votes)[:, owner]) ** 2).sum(axis=0) / STRIDE**2
    weight = present * np.exp(-4 * distances) + 1e-12
    signs, (sizes, widths) = (
        mean(softmax(channels[network_outputs.SIGN])),
        mean(channels[network_outputs.SIZE]),
    )
    letter, names = signs[_TEXT].sum(axis=0), signs.argmax(axis=0)
    signs[_TEXT] = 0
    names = np.where(letter > 0.5, names, signs.argmax(axis=0))
    is_digit = names <= 9
    signs[SIGNS.index(BAR), is_digit] = 0  # a numerator is so close to its bar that their votes mix
    signs[SIGNS.index("-")] += signs[SIGNS.index(BAR)]  # only its place says what a stroke is
    signs[SIGNS.index(BAR)] = 0
    right = signs.max(axis=0) / np.maximum(signs.sum(axis=0), 1e-6)
    upright = mean(softmax(channels[network_outputs.TURNS]))[0]
    (opens,) = mean(_sigmoid(channels[[network_outputs.OPENS]]))
    measures = *mean(votes), EM * np.exp(widths), EM * np.exp(sizes), present[leaders]
    rows = np.array([*measures, right, letter, opens, upright]).T.tolist()
    named = zip(names, rows, np.argsort(signs, axis=0)[-2], strict=True)
    return [Glyph(SIGNS[name], *row)._replace(rival=SIGNS[rival]) for name, row, rival in named]


def _sigmoid(logits: Pixels) -> Pixels:
    """Each logit as a probability."""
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
