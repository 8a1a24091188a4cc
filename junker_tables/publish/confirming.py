"""Letting TeX confirm the widths of a layout, and laying out again what overflows."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import nlargest
from itertools import groupby, zip_longest
from pathlib import Path

from junker_tables.book.grid import Grid
from junker_tables.errors import FileError
from junker_tables.render.latex import planned
from junker_tables.render.latex_blocks import Block, Line, Lines
from junker_tables.render.latex_layout import Layout
from junker_tables.render.latex_metrics import ALL_ZEROS, width
from junker_tables.render.options import Options
from junker_tables.render.page import SPARE, Page
from junker_tables.textio.notes import collected_notes, note

_ROUNDS = 5
_MOST_TEXTS = 150  # of a column that TeX is shown


def confirmed(
    options: Options,
    tables: Callable[[], Iterable[Grid]],
    widths: Callable[[list[Block]], list[float]],
    paper: Path,
    lacking: Sequence[str],
) -> Options:
    """The options, with a narrower page for some tables. Each round is one run of TeX for all."""
    assert options.page
    page, over = options.page, dict[str, tuple[str, float]]()
    packages: dict[str, list[str]] = {}
    for _ in range(_ROUNDS):
        options, shares = replace(options, page=page), dict(page.shares)
        trials: list[tuple[str, str, float, Block]] = []
        for table in tables():
            if table.stem in over or table.stem not in packages:
                with collected_notes():  # its notes come when it is written
                    plan = planned(table, options)
                packages[table.stem], room = plan.packages, _room(page, plan.layout, options)
                trials += [(table.stem, table.title, room, b) for b in _samples(plan.layout)]
        over = {}
        try:
            found = widths([block for *_, block in trials])
        except FileError as error:
            note(f"TeX could not confirm the widths of the tables in {paper}. {error}")
            break
        for (stem, title, room, block), true in zip(trials, found, strict=True):
            if (excess := true - room - SPARE) > 0:
                over[stem] = max(over.get(stem, (title, 0)), (title, excess))
                share = (min(block.width, room) - excess - SPARE) / room
                shares[stem] = max(0.5, min(shares.get(stem, 1), share))
        if not over:
            break
        page = replace(page, shares=shares)
    for title, excess in over.values():
        note(f"{title} stays {excess:.1f} pt too wide for {paper}.")
    if needed := [name for name in lacking if any(name in used for used in packages.values())]:
        note(
            f"the tables need \\usepackage{{{','.join(needed)}}}, which {paper} lacks."
            + " Put that before cleveref, if you use it." * ("amsmath" in needed)
        )
    return options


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
