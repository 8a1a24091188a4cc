"""Where each partition stands in a dense row, for a weight and all the weights below it."""

from bisect import bisect_left
from typing import NamedTuple

from junker_tables.algebra.codes import Codes
from junker_tables.combinatorics import Weight, minus, parts_within


class Block(NamedTuple):
    """The partitions at `start:stop`, whose smallest prime is `prime`.

    Without that part they are the partitions of the weight `rest`, from position `skip` on.
    """

    prime: int
    start: int
    stop: int
    rest: Weight
    skip: int


class Layout(NamedTuple):
    codes: list[int]
    position: dict[int, int]
    blocks: list[Block]


class Layouts(dict[Weight, Layout]):
    """The layout of each weight, made when it is first looked up."""

    def __init__(self, codes: Codes) -> None:
        self.codes = codes

    def __missing__(self, weight: Weight) -> Layout:
        codes = [] if any(weight) else [1]
        blocks = []
        for prime in sorted(map(self.codes.prime, parts_within(weight))):
            rest = minus(weight, self.codes.part[prime])
            lower = self[rest]
            first = bisect_left(lower.blocks, (prime,))
            if first < len(lower.blocks) or not lower.blocks:
                skip, start = lower.blocks[first].start if lower.blocks else 0, len(codes)
                codes += [code * prime for code in lower.codes[skip:]]
                blocks.append(Block(prime, start, len(codes), rest, skip))
        layout = self[weight] = Layout(codes, {code: i for i, code in enumerate(codes)}, blocks)
        return layout
