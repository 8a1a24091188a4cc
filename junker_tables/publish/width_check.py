"""Letting TeX confirm the widths of a layout, and laying out again what overflows."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from heapq import nlargest
from itertools import groupby, zip_longest
from pathlib import Path
from typing import NamedTuple, Protocol

from junker_tables.book.grid import Grid
from junker_tables.errors import FileError
from junker_tables.render.latex import planned
from junker_tables.render.latex_blocks import Block, Line, Lines
from junker_tables.render.latex_layout import Layout
from junker_tables.render.latex_metrics import ALL_ZEROS, Font, unknown_glyphs, width
from junker_tables.render.options import Options
from junker_tables.render.page import SPARE, Page, Surroundings
from junker_tables.textio.notes import collected_notes, note

_ROUNDS = 5
_MOST_TEXTS = 150  # of a column that TeX is shown


class Paper(Protocol):
    """What TeX and the text of an author's document can tell."""

    @property
    def path(self) -> Path: ...

    @property
    def lacking(self) -> Sequence[str]: ...

    def widths(self, blocks: list[Block]) -> list[float]: ...

    def fonts(self, glyphs: Iterable[str]) -> tuple[Font, ...]: ...

    def surroundings(self, floats: Mapping[str, int]) -> Surroundings: ...


class _Trial(NamedTuple):
    """What is kept of a table's plan."""

    title: str
    room: float
    samples: list[Block]
    floats: int
    packages: list[str]
    glyphs: set[str]  # whose widths had to be guessed


def confirmed(options: Options, tables: Callable[[], Iterable[Grid]], paper: Paper) -> Options:
    """The options, with a narrower page for some tables. Each round is one run of TeX for all."""
    assert options.page
    page = options.page

    def tried(some: Iterable[Grid]) -> dict[str, _Trial]:
        return {table.stem: _trial(table, page, options) for table in some}

    trials = tried(tables())
    if glyphs := {glyph for trial in trials.values() for glyph in trial.glyphs}:
        page = replace(page, fonts=paper.fonts(glyphs))
        trials = tried(tables())
    pending = trials
    for rounds_left in reversed(range(_ROUNDS)):
        overflows = _overflows(pending, paper)
        if not (overflows and rounds_left):
            break
        shares = dict(page.shares)
        for stem, _, share in overflows:
            shares[stem] = max(0.5, min(shares.get(stem, 1), share))
        page = replace(page, shares=shares)
        stems = {stem for stem, _, _ in overflows}
        pending = tried(table for table in tables() if table.stem in stems)
        trials |= pending
    for stem, excess in {stem: excess for stem, excess, _ in sorted(overflows)}.items():
        note(f"{trials[stem].title} stays {excess:.1f} pt too wide for {paper.path}.")
    used = {name for trial in trials.values() for name in trial.packages}
    if needed := [name for name in paper.lacking if name in used]:
        note(
            f"the tables need \\usepackage{{{','.join(needed)}}}, which {paper.path} lacks."
            + (" Put that before cleveref, if you use it." if "amsmath" in needed else "")
        )
    floats = {stem: trial.floats for stem, trial in trials.items()}
    return replace(options, page=replace(page, surroundings=paper.surroundings(floats)))


def _trial(table: Grid, page: Page, options: Options) -> _Trial:
    with collected_notes():  # its notes come when it is written
        plan = planned(table, replace(options, page=page))
    layout, glyphs = plan.layout, unknown_glyphs(plan.vocabulary)
    room = _room(page, layout, options)
    return _Trial(table.title, room, list(_samples(layout)), layout.floats, plan.packages, glyphs)


def _overflows(trials: Mapping[str, _Trial], paper: Paper) -> list[tuple[str, float, float]]:
    """For each block that is too wide: its table, its excess, and the share of the room to try."""
    samples = [(stem, block) for stem, trial in trials.items() for block in trial.samples]
    try:
        widths = paper.widths([block for _, block in samples])
    except FileError as error:
        note(f"TeX could not confirm the widths of the tables in {paper.path}. {error}")
        return []
    overflows = []
    for (stem, block), true in zip(samples, widths, strict=True):
        room = trials[stem].room
        if (excess := true - room - SPARE) > 0:
            overflows.append((stem, excess, (min(block.width, room) - excess - SPARE) / room))
    return overflows


def _room(page: Page, layout: Layout, options: Options) -> float:
    page = page.in_two_columns() if options.two_column else page
    page = page.turned() if layout.sideways else page
    return (page.column if page.column and not layout.wide else page.text).width


def _samples(layout: Layout) -> Iterator[Block]:
    """For the pieces that have the same columns, one short block that is as wide as any."""
    for _, same in groupby(layout.blocks, lambda block: (block.header, block.alignment)):
        first, *others = same
        columns = zip(*(line.cells for b in (first, *others) for line in b.lines), strict=True)
        rows = zip_longest(*(_widest(column, first) for column in columns), fillvalue="")
        yield first._replace(lines=Lines.of([Line(row) for row in rows]))


def _widest(column: Iterable[str], block: Block) -> list[str]:
    texts = sorted(set(column))
    if len(texts) > _MOST_TEXTS:
        texts = list({text.translate(ALL_ZEROS): text for text in texts}.values())
    return nlargest(_MOST_TEXTS, texts, key=lambda text: width(text.strip("$"), block.font))
