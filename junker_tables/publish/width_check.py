"""Checking with TeX that tables fit an author's paper, and narrowing those that do not."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from heapq import nlargest
from itertools import groupby, zip_longest
from pathlib import Path
from typing import NamedTuple, Protocol

from junker_tables.book.grid import Grid
from junker_tables.errors import FileError
from junker_tables.render.latex import plan_table
from junker_tables.render.latex_blocks import Block, Line, Lines
from junker_tables.render.latex_layout import Layout
from junker_tables.render.latex_metrics import ALL_ZEROS, Font, unknown_glyphs, width
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import SPARE, Page, Surroundings
from junker_tables.textio.notes import collected_notes, note

_MAX_ROUNDS = 5
_MAX_CELLS_MEASURED = 150  # of each column


class Paper(Protocol):
    """An author's LaTeX document, in which TeX can measure fonts and tables."""

    @property
    def path(self) -> Path:
        """The main file of the paper."""

    @property
    def lacking(self) -> Sequence[str]:
        """The packages that tables may need and the paper does not load."""

    def widths(self, blocks: list[Block]) -> list[float]:
        """The width of each block in points, when TeX sets it in the paper."""

    def fonts(self, glyphs: Iterable[str]) -> tuple[Font, ...]:
        """The metrics of the paper's fonts, including the widths of these further glyphs."""

    def surroundings(self, floats: Mapping[str, int]) -> Surroundings:
        """What the tables must allow for in the paper, given how many floats each of them has."""


class _Trial(NamedTuple):
    """What the check needs to know about one trial layout of a table."""

    title: str
    available_width: float
    samples: list[Block]
    floats: int
    packages: list[str]
    glyphs: set[str]  # whose widths had to be guessed


class _Overflow(NamedTuple):
    """A block of a table that TeX has found too wide for the paper."""

    stem: str  # the table's file name, without its extension
    excess: float  # in points
    share: float  # of the available width, to which the table should be laid out next


def fit_tables(options: Options, tables: Callable[[], Iterable[Grid]], paper: Paper) -> Options:
    """Adjust the options so that every table fits the paper when TeX sets it.

    In each round, one run of TeX measures all the tables that are still in doubt. A table that is
    too wide is laid out again for a smaller share of the page's width.
    """
    assert options.page
    page = options.page

    def try_layouts(selection: Iterable[Grid]) -> dict[str, _Trial]:
        return {table.stem: _try_layout(table, page, options) for table in selection}

    trials = try_layouts(tables())
    if glyphs := {glyph for trial in trials.values() for glyph in trial.glyphs}:
        page = replace(page, fonts=paper.fonts(glyphs))
        trials = try_layouts(tables())
    pending = trials
    for rounds_left in reversed(range(_MAX_ROUNDS)):
        overflows = _overflows(pending, paper)
        if not (overflows and rounds_left):
            break
        shares = dict(page.shares)
        for stem, _, share in overflows:
            shares[stem] = max(0.5, min(shares.get(stem, 1), share))
        page = replace(page, shares=shares)
        stems = {stem for stem, _, _ in overflows}
        pending = try_layouts(table for table in tables() if table.stem in stems)
        trials |= pending
    _note_overflows(overflows, trials, paper)
    _note_missing_packages(trials.values(), paper)
    floats = {stem: trial.floats for stem, trial in trials.items()}
    return replace(options, page=replace(page, surroundings=paper.surroundings(floats)))


def _note_overflows(overflows: list[_Overflow], trials: Mapping[str, _Trial], paper: Paper) -> None:
    """Give a note for each table that is still too wide, with the excess of its widest block."""
    largest_excess = {stem: excess for stem, excess, _ in sorted(overflows)}
    for stem, excess in largest_excess.items():
        note(f"{trials[stem].title} stays {excess:.1f} pt too wide for {paper.path}.")


def _note_missing_packages(trials: Iterable[_Trial], paper: Paper) -> None:
    """Give a note if the tables use packages that the paper does not load."""
    used = {name for trial in trials for name in trial.packages}
    if needed := [name for name in paper.lacking if name in used]:
        note(
            f"the tables need \\usepackage{{{','.join(needed)}}}, which {paper.path} lacks."
            + (" Put that before cleveref, if you use it." if "amsmath" in needed else "")
        )


def _try_layout(table: Grid, page: Page, options: Options) -> _Trial:
    """Lay out a table for a page, without writing it."""
    with collected_notes():  # its notes come when it is written
        plan = plan_table(table, replace(options, page=page))
    layout, glyphs = plan.layout, unknown_glyphs(plan.vocabulary)
    available = _available_width(page, layout, options)
    return _Trial(
        table.title, available, list(_sample_blocks(layout)), layout.floats, plan.packages, glyphs
    )


def _overflows(trials: Mapping[str, _Trial], paper: Paper) -> list[_Overflow]:
    """Have TeX measure the trial layouts, and list the blocks that are too wide."""
    samples = [(stem, block) for stem, trial in trials.items() for block in trial.samples]
    try:
        widths = paper.widths([block for _, block in samples])
    except FileError as error:
        note(f"TeX could not confirm the widths of the tables in {paper.path}. {error}")
        return []
    overflows = []
    for (stem, block), true_width in zip(samples, widths, strict=True):
        available = trials[stem].available_width
        excess = true_width - available - SPARE
        if excess > 0:
            share = (min(block.width, available) - excess - SPARE) / available
            overflows.append(_Overflow(stem, excess, share))
    return overflows


def _available_width(page: Page, layout: Layout, options: Options) -> float:
    """The width in points that a layout may fill: that of one column, or of the whole text."""
    if options.two_column:
        page = page.in_two_columns()
    if layout.sideways:
        page = page.turned()
    if page.column and not layout.wide:
        return page.column.width
    return page.text.width


def _sample_blocks(layout: Layout) -> Iterator[Block]:
    """Short blocks that are as wide as the table's own, and quicker for TeX to measure.

    Pieces that have the same columns share one sample, made of the widest cells of each column.
    """
    for _, pieces in groupby(layout.blocks, lambda block: (block.header, block.alignment)):
        first, *others = pieces
        columns = zip(*(line.cells for b in (first, *others) for line in b.lines), strict=True)
        rows = zip_longest(*(_widest_cells(column, first) for column in columns), fillvalue="")
        yield first._replace(lines=Lines.of([Line(row) for row in rows]))


def _widest_cells(column: Iterable[str], block: Block) -> list[str]:
    """The distinct cells of a column that are estimated to be the widest."""
    texts = sorted(set(column))
    if len(texts) > _MAX_CELLS_MEASURED:
        texts = list({text.translate(ALL_ZEROS): text for text in texts}.values())
    return nlargest(_MAX_CELLS_MEASURED, texts, key=lambda text: width(text.strip("$"), block.font))
