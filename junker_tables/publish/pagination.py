"""Arranging tables on the pages of the volume: which stand side by side, and in what type.

All choices are made together, for the least cost in empty space, small type and turned labels.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.render.latex_blocks import Block
from junker_tables.render.latex_layout import LOOKS, Layout, Look, Typesetter
from junker_tables.render.latex_metrics import STRETCH
from junker_tables.render.page import ARTICLE, Measure, Page

WIDTH, HEIGHT = 512.0, 738.0  # of the text block: 180 mm by 259 mm

_PAGE = Page(Measure(WIDTH, 32.0, 0.08), None, HEIGHT - 40, ARTICLE.fonts, least_gap=2.0)
_SIDEWAYS = replace(_PAGE, text=Measure(HEIGHT - 2, 32.0), height=WIDTH, least_gap=1.5)
_HEADING, _BETWEEN, _CAPTION_LINE, _CHARACTER = 30.0, 16.0, 11.0, 4.5
_LOOKS = {**dict(zip(LOOKS, (0.0, 0.2, 1.2, 0.7, 1.6), strict=True)), Look(0, True, 2.0): 0.5}
_A_PAGE, _AN_EMPTY_PAGE, _A_SHELF, _AN_EMPTY_SHELF = 3.0, 30.0, 0.8, 4.0
_LOOSEST = 1.75  # the most that the lines of a table are stretched to fill a page
_ACROSS = WIDTH + 10  # for a turned table; its caption reaches into the margin
_LARGEST = 40  # rows; no page holds more


class Shelf(NamedTuple):
    """Tables side by side, each `width` wide. `first` is the index of the left one."""

    first: int
    layouts: list[Layout]
    width: float
    height: float
    cost: float = 0.0
    turned: bool = False

    @property
    def flows(self) -> bool:
        """Whether its table is too large for a page, and runs over several."""
        return len(self.layouts[0].blocks) > 1


class _Way(NamedTuple):
    cost: float
    pages: tuple[tuple[Shelf, ...], ...]


def pages(
    keys: Sequence[TableKey], typesetters: Sequence[Typesetter], captions: Sequence[str] = ()
) -> list[list[Shelf]]:
    """With `captions` in place of the usual short ones, no two tables stand side by side."""
    # For each number of tables placed, the cheapest way to each height on the last page.
    ways: list[dict[int, _Way]] = [{0: _Way(0.0, ((),))}, *({} for _ in keys)]
    for first, key in enumerate(keys):
        heading = _HEADING * (not first or keys[first - 1].weight != key.weight)
        closed = _closed(ways[first])
        for shelf in _shelves(first, keys, typesetters, captions):
            height = ceil(shelf.height + heading + _BETWEEN)
            following = ways[first + len(shelf.layouts)]
            for used, way in (*ways[first].items(), (0, closed)):
                if not used or used + height <= HEIGHT:
                    cost = way.cost + shelf.cost
                    if used + height not in following or cost < following[used + height].cost:
                        last = (*way.pages[-1], shelf)
                        following[used + height] = _Way(cost, (*way.pages[:-1], last))
    return [_loosened(page, keys) for page in _closed(ways[-1]).pages if page]


def _closed(ways: dict[int, _Way]) -> _Way:
    """The cheapest of them, with its last page ended."""

    def cost(used: int) -> float:
        return ways[used].cost + _A_PAGE + _AN_EMPTY_PAGE * max(0.0, 1 - used / HEIGHT) ** 2

    best = min(ways, key=cost)
    return _Way(cost(best), (*ways[best].pages, ()))


def _shelves(
    first: int, keys: Sequence[TableKey], typesetters: Sequence[Typesetter], captions: Sequence[str]
) -> Iterator[Shelf]:
    found = False
    counts = (1,) if captions else (3, 2, 1)
    for count in counts if keys[first].cells <= _LARGEST**2 else ():
        group = keys[first : first + count]
        if [key.weight for key in group] != [keys[first].weight] * count:
            continue
        width = (WIDTH - _BETWEEN * (count - 1)) / count
        texts = captions[first : first + count] or [key.description for key in group]
        lines = 1 + max(ceil(len(text) * _CHARACTER / width) for text in texts)
        for look, cost in _LOOKS.items():
            sets = [
                t.blocks(_PAGE, Measure(width), look) for t in typesetters[first : first + count]
            ]
            height = max(blocks[0].height for blocks in sets) + lines * _CAPTION_LINE + 18
            if height < _PAGE.height and all(len(b) == 1 and b[0].width <= width for b in sets):
                found = True
                unused = 1 - sum(blocks[0].width for blocks in sets) / WIDTH
                total = cost * count + _AN_EMPTY_SHELF * unused**2 + _A_SHELF
                yield Shelf(first, list(map(Layout, sets)), width, height, total)
    if not found:
        sideways = typesetters[first].fitted(_SIDEWAYS, 0)
        if len(sideways.blocks) == 1:
            yield Shelf(first, [sideways], _SIDEWAYS.text.width, HEIGHT, turned=True)
        else:
            yield Shelf(first, [typesetters[first].fitted(_PAGE, 90)], WIDTH, HEIGHT)


def _loosened(page: Sequence[Shelf], keys: Sequence[TableKey]) -> list[Shelf]:
    """Most of the room that is left goes between the lines of the tables."""
    headings = sum(not s.first or keys[s.first - 1].weight != keys[s.first].weight for s in page)
    room = HEIGHT - sum(shelf.height + _BETWEEN for shelf in page) - headings * _HEADING
    if page[0].turned:  # its lines run down the page
        room = _ACROSS - page[0].layouts[0].blocks[0].height - headings * _HEADING
    ink = sum(max(_lines(layout.blocks[0]) for layout in shelf.layouts) for shelf in page)
    stretch = int(100 * min(_LOOSEST, STRETCH * (1 + 0.7 * max(room, 0) / ink))) / 100

    def loosened(layout: Layout) -> Layout:
        return Layout([block._replace(stretch=stretch) for block in layout.blocks])

    return [shelf._replace(layouts=list(map(loosened, shelf.layouts))) for shelf in page]


def _lines(block: Block) -> float:
    return (len(block.lines) + 1) * block.font.step
