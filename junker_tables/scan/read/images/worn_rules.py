"""What the pieces of worn rules were before they broke: whole lines, and whole frames.

All lengths are in pixels. `axis` is 0 for what runs across, and 1 for what runs down.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from junker_tables.scan.read.images.network import Pixels

_BREAK = 600  # the longest in a rule
_EXTENSION = 240  # the most by which a rule is extended beyond its last piece
_OUT_OF_LINE = 3, 8  # of the two ends: at a crack, and at a break of `_EXTENSION` or more
_STRAIGHT = 4  # points of a course, which give the direction of its end
_LONG = 120  # a rule across has a piece so long; a row of signs and fraction bars has none
_LEFT = 0.35  # the least share of its frame over which a rule is left


class Piece(NamedTuple):
    """An unbroken piece of a rule.

    `course` has points along its middle, each as the place along the rule and that beside it.
    """

    axis: int
    course: Pixels
    thickness: float
    frame: int

    @property
    def points(self) -> Pixels:
        """The points along the middle of the piece, as x and y."""
        return self.course[:, ::-1] if self.axis else self.course

    @property
    def length(self) -> float:
        """The extent of the piece along its rule."""
        return float(self.course[-1, 0] - self.course[0, 0])


def joined_frames(pieces: Sequence[Piece], boxes: Pixels) -> tuple[list[Piece], Pixels]:
    """Join the frames between which a broken rule leads, and give the pieces and the new boxes.

    `boxes` has the box of each frame.

    The rules of two tables may be in line too. But they all stop at the blank stripe between them.
    """
    links = [(pieces[a].frame, pieces[b].frame) for a, b in _breaks(pieces)]
    groups = [part for group in _linked(len(boxes), links) for part in _parted(group, boxes)]
    groups = _with_loose_rules(groups, pieces, boxes)
    frame_of = {old: new for new, group in enumerate(groups) for old in group}
    pieces = [piece._replace(frame=frame_of[piece.frame]) for piece in pieces]
    return pieces, _around(groups, boxes)


def _around(groups: Sequence[list[int]], boxes: Pixels) -> Pixels:
    around = [[*boxes[group, :2].min(axis=0), *boxes[group, 2:].max(axis=0)] for group in groups]
    return np.array(around, int).reshape(-1, 4)


def _with_loose_rules(
    groups: list[list[int]], pieces: Sequence[Piece], boxes: Pixels
) -> list[list[int]]:
    """Groups of frames, with each lone rule put into the one whose rules run on both its sides."""
    around = _around(groups, boxes)
    group_of = {frame: k for k, group in enumerate(groups) for frame in group}
    owners = np.array([group_of[piece.frame] for piece in pieces])
    axes = np.array([piece.axis for piece in pieces])
    places = np.array([piece.course[0, 1] for piece in pieces])
    links = []
    for k, box in enumerate(around):
        if len(set(axes[owners == k])) != 1:
            continue
        holds = (around[:, :2] <= box[:2]) & (around[:, 2:] >= box[2:])
        first, hosts = (owners == k).argmax(), []
        holds[k] = False
        for host in np.flatnonzero(holds.all(axis=1)):
            offsets = places[(owners == host) & (axes == axes[first])] - places[first]
            if {-1, 1} <= set(np.sign(offsets[abs(offsets) < _BREAK])):
                hosts.append(int(host))
        if hosts:
            links.append((k, min(hosts, key=lambda host: np.ptp(around[host, ::2]))))
    return [
        [frame for k in linked for frame in groups[k]] for linked in _linked(len(groups), links)
    ]


def whole_rules(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Each rule with its breaks filled, and extended to the sides of its frame if near."""
    frames = defaultdict(list)
    for piece in pieces:
        frames[piece.frame].append(piece)
    for members in frames.values():
        points = np.vstack([piece.points for piece in members])
        for line in _linked(len(members), _breaks(members)):
            parts = [members[k] for k in line]
            start, stop = points[:, parts[0].axis].min(), points[:, parts[0].axis].max()
            lengths = [part.length for part in parts]
            is_firm = parts[0].axis == 1 or max(lengths) >= _LONG
            if is_firm and sum(lengths) >= _LEFT * (stop - start):
                yield _whole(parts, start, stop)


def _whole(parts: Sequence[Piece], start: float, stop: float) -> Piece:
    course = np.vstack([part.course for part in parts])
    course = course[course[:, 0].argsort()]
    first = _extrapolated(course, max(start, course[0, 0] - _EXTENSION))
    last = _extrapolated(course[::-1], min(stop, course[-1, 0] + _EXTENSION))
    thickness = max(part.thickness for part in parts)
    return parts[0]._replace(course=np.vstack([first, course, last]), thickness=thickness)


def _extrapolated(course: Pixels, place: float) -> tuple[float, float]:
    """The point at a place along a rule, extrapolated from the start of its course."""
    end, inner = course[0], course[min(_STRAIGHT, len(course) - 1)]
    return place, end[1] + (place - end[0]) * (inner[1] - end[1]) / (inner[0] - end[0])


def _breaks(pieces: Sequence[Piece]) -> Iterator[tuple[int, int]]:
    """The index of each piece, with that of the next piece that is in line with it."""
    axes = np.array([piece.axis for piece in pieces])
    starts = np.array([piece.course[0] for piece in pieces])
    for k, piece in enumerate(pieces):
        ahead, aside = (starts - piece.course[-1]).T
        fit = (axes == piece.axis) & (ahead > 0) & (ahead < _BREAK)
        fit &= abs(aside) < np.interp(ahead, (0, _EXTENSION), _OUT_OF_LINE)
        if fit.any():
            yield k, int(np.where(fit, ahead, np.inf).argmin())


def _linked(count: int, links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The numbers below `count`, in the groups that the links make."""
    leaders = np.arange(count)
    for one, other in links:
        leaders[leaders == leaders[other]] = leaders[one]
    return [np.flatnonzero(leaders == leader).tolist() for leader in np.unique(leaders)]


def _parted(group: list[int], boxes: Pixels) -> list[list[int]]:
    """A group of frames parted at each stripe, down or across, into which none of them reaches."""
    for axis in 0, 1:
        order = np.array(group)[boxes[group, axis].argsort()]
        reached = np.maximum.accumulate(boxes[order, axis + 2])
        stripes = np.flatnonzero(boxes[order[1:], axis] >= reached[:-1]) + 1
        if len(stripes):
            sides = np.split(order, stripes)
            return [part for side in sides for part in _parted(side.tolist(), boxes)]
    return [group]
