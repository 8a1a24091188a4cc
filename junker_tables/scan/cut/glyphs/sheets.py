"""From the glyphs of one page to its sheets. No table is consulted."""

from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from junker_tables.scan.cut.glyphs.cell_grid import Grid, grid_of
from junker_tables.scan.cut.glyphs.dewarp import dewarp
from junker_tables.scan.cut.glyphs.rule_lattices import Lattice, lattices
from junker_tables.scan.cut.glyphs.ruled_tables import frames
from junker_tables.scan.cut.glyphs.table_crops import cut_out
from junker_tables.scan.cut.glyphs.table_regions import Area, Body, area_of, bodies, headings
from junker_tables.scan.cut.glyphs.words import GlyphWord, entry, words_of
from junker_tables.scan.model import Cell, Glyph, Glyphs, Heading, Sheet, Stains
from junker_tables.scan.read.images.network import Pixels
from junker_tables.scan.read.images.network_outputs import EM

_FEWEST = 3  # numbers of a table that has no heading
# In sizes of the type:
_ABOVE = 14.0  # from a heading down to the numbers
_LOST_DIGIT = 0.75  # from a digit to the next or to its point, if one is missing between them
_AROUND = 0.9  # from a heading's number to a stamp that may have changed it
_PIECE, _RAGGED = 0.17, 0.3  # from a rule to a glyph, or to a stain, that is a piece of it


def analyse_layout(part: Glyphs) -> tuple[list[Sheet | Heading], set[int]]:
    """The sheets and lone headings of a page of glyphs, and the numbers that may be the page's.

    The sheets come in the order of reading, and after them the headings that have none.
    """
    em = part.em
    words, ruled, stains = _dewarped(part)
    heading_numbers = headings(words, em)
    other_words = [word for word in words if word not in heading_numbers]
    texts = heading_numbers + [word for word in other_words if word.is_text]
    signs = [word for word in other_words if word.text in ("-", "+") and not word.is_trace]
    regions = bodies(
        [w for w in other_words if w.is_number], texts, frames(ruled, other_words, em), em
    )
    grids = {body: grid_of(body, texts, signs, em) for body in regions}
    titles = _titles(heading_numbers, grids, em)
    sheets: list[Sheet | Heading] = []
    for body in _in_order([b for b in regions if b in titles or len(b.numbers) >= _FEWEST]):
        grid, title = grids[body], titles.get(body)
        cells = _cells(body, grid, other_words, stains, em)
        picture = cut_out(part.image, cells, body, grid, title, texts, em)
        heading = _heading(title, part.stains, em) if title else Heading()
        sheets.append(Sheet(heading, [], [], [[*row] for row in cells], picture=picture))
    sheets += (
        _heading(word, part.stains, em) for word in heading_numbers if word not in titles.values()
    )
    return sheets, _page_number_candidates(
        words, [body for body in regions if len(body.numbers) == 1], em
    )


def _dewarped(part: Glyphs) -> tuple[list[GlyphWord], list[Lattice], Stains]:
    """The words, the lattices of rules and the stains of a page, dewarped.

    Rules come first: a piece of a worn one is no sign, and joins no digits into a fraction.
    """
    em, words = part.em, words_of(part.glyphs, part.em)
    flat = dewarp(words, part.rules, em)
    places = flat(np.array([(glyph.x, glyph.y) for glyph in part.glyphs]))
    digits = places[[glyph.sign.isdigit() and glyph.present > 0.9 for glyph in part.glyphs]]
    titles = flat(np.reshape([word.seen_at for word in headings(words, em)], (-1, 2)))
    rules = [rule._replace(points=flat(rule.points)) for rule in part.rules]
    ruled = lattices(rules, digits, titles, em)

    def on_rules(points: Pixels, reach: float) -> Pixels:
        near = [lattice.runs_through(points, reach * em) for lattice in ruled]
        return np.asarray(np.any([np.zeros(len(points), bool), *near], axis=0))

    # A digit through which a rule runs may be one of a stamp. Or that rule is the rim of a stamp,
    # and then a stroke before a number may be its sign.
    signs = {word.glyphs[0] for word in words if word.is_number and word.text.startswith("-")}
    glyphs = [
        glyph._replace(right=0) if is_crossed else glyph
        for glyph, is_crossed in zip(part.glyphs, on_rules(places, _PIECE), strict=True)
        if glyph.sign.isdigit() or glyph in signs or not is_crossed
    ]
    if glyphs and glyphs != part.glyphs:
        words = words_of(glyphs, em)
    flat.move(words)
    dark, grey = (points[~on_rules(flat(points), _RAGGED)] for points in part.stains)
    return words, ruled, Stains(flat(dark), grey)


def _titles(
    heading_numbers: Sequence[GlyphWord], grids: dict[Body, Grid], em: float
) -> dict[Body, GlyphWord]:
    """The heading of each table. Each goes to the nearest table below it that has no nearer one."""
    options = []
    for body, grid in grids.items():
        area = body.frame.with_labels if body.frame else body.area
        has_boxed_labels = (
            area.left < body.area.left
        )  # then the text further left is another table's
        if not has_boxed_labels:
            area = area._replace(left=min([area.left] + [word.left for word in grid.labels]))
        if not (has_boxed_labels or grid.labels or len(body.numbers) >= _FEWEST):
            continue
        for word in heading_numbers:
            across, down = area.gaps(area_of(word))
            if word.y < body.area.top - em and across < 4 * em and down < _ABOVE * em:
                options.append((3 * across + down, body, word))
    titles: dict[Body, GlyphWord] = {}
    for _, body, word in sorted(options, key=lambda option: option[0]):
        if body not in titles and word not in titles.values():
            titles[body] = word
    return titles


def _in_order(tables: Sequence[Body]) -> list[Body]:
    bands: list[list[Body]] = []
    for body in sorted(tables, key=lambda body: body.area.top):
        if not bands or body.area.top > max(other.area.bottom for other in bands[-1]) + EM:
            bands.append([])
        bands[-1].append(body)
    return [body for band in bands for body in sorted(band, key=lambda body: body.area.left)]


def _page_number_candidates(
    words: Sequence[GlyphWord], lone: Sequence[Body], em: float
) -> set[int]:
    heights = [word.y for word in words if word.is_number or word.is_text]
    outer = (w for w in words if w.is_number and not min(heights) + em < w.y < max(heights) - em)
    alone = [body.numbers[0] for body in lone]
    read = (entry(word.glyphs, em) for word in outer if word in alone)
    return {int(text) for text, sure in read if sure and text.isdigit()}


def _heading(word: GlyphWord, stains: Stains, em: float) -> Heading:
    """The heading that the number after "Nr." makes.

    The number is in doubt if a digit may be lost, or if a stamp touches it.
    """
    digits = list(takewhile(lambda glyph: glyph.sign != ".", word.glyphs))
    number, sure = entry(digits, em)
    steps = np.diff([glyph.x for glyph in word.glyphs[: len(digits) + 1]])
    if not (sure and number.isdigit()):
        return Heading(text="Nr. ?")
    is_whole = (steps < _LOST_DIGIT * max(glyph.size for glyph in digits)).all()
    if is_whole and not _is_beside_a_stamp(GlyphWord(digits), stains.grey, em):
        return Heading(number=number, text=f"Nr. {number}")
    return Heading(text="Nr. ?")


def _is_beside_a_stamp(word: GlyphWord, stamp: Pixels, em: float) -> bool:
    """Whether a stamp lies close to a word.

    The ink of a stamp on a digit counts as part of that digit, so only the ink around it shows.
    """
    across, down = abs(stamp - word.seen_at).T
    return bool(((across < word.width / 2 + _AROUND * em) & (down < _AROUND * em)).any())


def _cells(
    body: Body, grid: Grid, other_words: Sequence[GlyphWord], stains: Stains, em: float
) -> list[list[Cell]]:
    """The cells of a table, row by row, each with whether it is sure.

    A cell is in doubt if it has text, a number of another body, or a dark stain.

    So is an entry that a grey stamp touches. A blank under one is not, for print would show there.
    All cells are in doubt in a column that may be several.
    """
    numbers = set(body.numbers)
    # An entry that looks like a word may stand alone in an outer row or column.
    area = body.area.joined(
        Area(body.area.left, grid.rows[0][0], grid.columns[-1][1], grid.rows[-1][1])
    )
    others = [
        word.doubted() if word.is_number else word
        for word in other_words
        if word not in numbers and (not word.is_text or area.holds(word, em / 2))
    ]
    dark = grid.stained(stains.dark, em)
    cells: list[list[Cell]] = []
    for i, row in enumerate(grid.cells(body.numbers, others, em)):
        cells.append([])
        for j, glyphs in enumerate(row):
            text, sure = entry(glyphs, em)
            is_stained = (i, j) in dark or (bool(text) and _is_overlaid(glyphs, stains.grey, em))
            is_placed = grid.columns[j] not in grid.doubtful
            cells[-1].append(Cell.of(text, sure and is_placed and not is_stained))
    return cells


def _is_overlaid(glyphs: Sequence[Glyph], stamp: Pixels, em: float) -> bool:
    """Whether a point of the stamp lies on the entry, or where its sign would stand."""
    if not len(stamp):
        return False
    word = GlyphWord([glyph for glyph in glyphs if glyph.present > 0.5] or list(glyphs))
    reach = (1.2 if "/" in word.text else 0.6) * em + np.ptp([g.y for g in word.glyphs]) / 2
    xs, offs = stamp[:, 0], abs(stamp[:, 1] - word.y)
    on_entry = (abs(xs - word.x) < word.width / 2 + em / 5) & (offs < reach)
    on_sign = (word.left - em < xs) & (xs < word.left) & (offs < em / 4)
    return bool((on_entry | on_sign).any())
