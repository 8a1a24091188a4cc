"""Breaking the PDF volume into pages: which tables stand side by side, and in what type.

All choices are made together by dynamic programming, for the least total cost of empty space, small
type and turned labels.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey
from junker_tables.render.latex_blocks import Block
from junker_tables.render.latex_layout import APPEARANCES, Appearance, Layout, Typesetter
from junker_tables.render.latex_metrics import STRETCH
from junker_tables.render.page_geometry import ARTICLE, Measure, Page

WIDTH, HEIGHT = 512.0, 738.0  # of the text area: 180 mm by 259 mm

_PAGE = Page(Measure(WIDTH, 32.0, 0.08), None, HEIGHT - 40, ARTICLE.fonts, least_gap=2.0)
_SIDEWAYS = replace(_PAGE, text=Measure(HEIGHT - 2, 32.0), height=WIDTH, least_gap=1.5)

# Lengths in points.
_HEADING_HEIGHT = 30.0  # of the heading above the first table of a weight
_GAP = 16.0  # between tables, across and down
_CAPTION_LINE = 11.0
_CHARACTER_WIDTH = 4.5  # on average, in a caption

# The costs whose sum is minimised. An appearance is a size of type, and upright or turned labels.
_APPEARANCE_COSTS = {
    **dict(zip(APPEARANCES, (0.0, 0.2, 1.2, 0.7, 1.6), strict=True)),
    Appearance(0, True, 2.0): 0.5,
}
_PAGE_COST = 3.0
_EMPTY_PAGE_COST = 30.0  # times the square of the share of the height that is left empty
_BAND_COST = 0.8
_EMPTY_BAND_COST = 4.0  # times the square of the share of the width that is left empty

_MAX_STRETCH = 1.75  # the most that the lines of a table are stretched to fill a page
_TURNED_HEIGHT = WIDTH + 10  # for a turned table; its caption reaches into the margin
_MAX_ROWS = 40  # no page holds a table with more


class Band(NamedTuple):
    """A strip across a page, in which one to three tables stand side by side.

    `first` is the index of the leftmost table in the volume, and each table is `width` wide. Users'
    templates read these fields, so they keep their names.
    """

    first: int
    layouts: list[Layout]
    width: float
    height: float
    cost: float = 0.0
    turned: bool = False

    @property
    def flows(self) -> bool:
        """Whether the band's table is too large for one page, and runs over several."""
        return len(self.layouts[0].blocks) > 1


class _Pagination(NamedTuple):
    """One way to put the first tables of the volume on pages, with its cost so far."""

    cost: float
    pages: tuple[tuple[Band, ...], ...]


def paginate(
    keys: Sequence[TableKey], typesetters: Sequence[Typesetter], captions: Sequence[str] = ()
) -> list[list[Band]]:
    """Arrange the tables on pages at the least cost, and give the bands of each page.

    If `captions` replace the usual short ones, no two tables stand side by side.
    """
    # For each number of tables placed, the cheapest pagination for each height of its last page.
    cheapest: list[dict[int, _Pagination]] = [{0: _Pagination(0.0, ((),))}, *({} for _ in keys)]
    for first in range(len(keys)):
        heading = _HEADING_HEIGHT if _begins_a_weight(first, keys) else 0.0
        on_new_page = _with_last_page_ended(cheapest[first])
        for band in _possible_bands(first, keys, typesetters, captions):
            height = ceil(band.height + heading + _GAP)
            following = cheapest[first + len(band.layouts)]
            for used, before in (*cheapest[first].items(), (0, on_new_page)):
                if used and used + height > HEIGHT:
                    continue
                cost = before.cost + band.cost
                if used + height not in following or cost < following[used + height].cost:
                    last_page = (*before.pages[-1], band)
                    following[used + height] = _Pagination(cost, (*before.pages[:-1], last_page))
    return [_stretched(page, keys) for page in _with_last_page_ended(cheapest[-1]).pages if page]


def _begins_a_weight(index: int, keys: Sequence[TableKey]) -> bool:
    """Whether a table is the first of its weight, and so has a heading above it."""
    return index == 0 or keys[index - 1].weight != keys[index].weight


def _with_last_page_ended(by_height: dict[int, _Pagination]) -> _Pagination:
    """The pagination that is cheapest once its last page is ended and a new one begun."""

    def cost(used: int) -> float:
        return (
            by_height[used].cost + _PAGE_COST + _EMPTY_PAGE_COST * max(0.0, 1 - used / HEIGHT) ** 2
        )

    best = min(by_height, key=cost)
    return _Pagination(cost(best), (*by_height[best].pages, ()))


def _possible_bands(
    first: int, keys: Sequence[TableKey], typesetters: Sequence[Typesetter], captions: Sequence[str]
) -> list[Band]:
    """The bands that can begin with the table `first`.

    A table that fits in no upright band is turned on its side. If that is not enough, it runs over
    several pages.
    """
    if keys[first].cells <= _MAX_ROWS**2:
        upright = list(_upright_bands(first, keys, typesetters, captions))
        if upright:
            return upright
    sideways = typesetters[first].fitted(_SIDEWAYS, 0)
    if len(sideways.blocks) == 1:
        return [Band(first, [sideways], _SIDEWAYS.text.width, HEIGHT, turned=True)]
    return [Band(first, [typesetters[first].fitted(_PAGE, 90)], WIDTH, HEIGHT)]


def _upright_bands(
    first: int, keys: Sequence[TableKey], typesetters: Sequence[Typesetter], captions: Sequence[str]
) -> Iterator[Band]:
    """Each way to set up to three tables of one weight side by side, uncut and upright."""
    counts = (1,) if captions else (3, 2, 1)
    for count in counts:
        indices = slice(first, first + count)
        if [key.weight for key in keys[indices]] != [keys[first].weight] * count:
            continue
        width = (WIDTH - _GAP * (count - 1)) / count
        texts = captions[indices] or [key.description for key in keys[indices]]
        caption_lines = 1 + max(ceil(len(text) * _CHARACTER_WIDTH / width) for text in texts)
        for appearance, appearance_cost in _APPEARANCE_COSTS.items():
            tables = [
                typesetter.blocks(_PAGE, Measure(width), appearance)
                for typesetter in typesetters[indices]
            ]
            height = max(blocks[0].height for blocks in tables) + caption_lines * _CAPTION_LINE + 18
            are_uncut = all(len(blocks) == 1 and blocks[0].width <= width for blocks in tables)
            if height < _PAGE.height and are_uncut:
                unused = 1 - sum(blocks[0].width for blocks in tables) / WIDTH
                cost = appearance_cost * count + _EMPTY_BAND_COST * unused**2 + _BAND_COST
                yield Band(first, list(map(Layout, tables)), width, height, cost)


def _stretched(page: Sequence[Band], keys: Sequence[TableKey]) -> list[Band]:
    """Fill most of the spare height of a page by spacing out the rows of its tables."""
    headings = len([band for band in page if _begins_a_weight(band.first, keys)])
    spare = HEIGHT - sum(band.height + _GAP for band in page) - headings * _HEADING_HEIGHT
    if page[0].turned:  # its lines run down the page
        spare = _TURNED_HEIGHT - page[0].layouts[0].blocks[0].height - headings * _HEADING_HEIGHT
    rows_height = sum(
        max(_height_of_rows(layout.blocks[0]) for layout in band.layouts) for band in page
    )
    stretch = int(100 * min(_MAX_STRETCH, STRETCH * (1 + 0.7 * max(spare, 0) / rows_height))) / 100

    def stretched(layout: Layout) -> Layout:
        return Layout([block._replace(stretch=stretch) for block in layout.blocks])

    return [band._replace(layouts=list(map(stretched, band.layouts))) for band in page]


def _height_of_rows(block: Block) -> float:
    """The height of a block's rows and column labels in points, before they are spaced out."""
    return (len(block.lines) + 1) * block.font.step
