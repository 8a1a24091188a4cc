"""Deciding which workarounds for unusual classes and packages a LaTeX fragment carries.

Documented LaTeX is not enough for the surroundings in `RARE`. A fragment provides for all of them,
unless `--fit` has seen the paper, or `--plain` wants none. Their names are the `needs` of the
templates.
"""

from junker_tables.book.grid import Grid
from junker_tables.render.latex_layout import Layout
from junker_tables.render.options import Options
from junker_tables.textio.notes import note

RARE = {
    "columns": "two columns",
    "multicols": "multicols",
    "queue": "so many floats",
    "endfloat": "endfloat",
    "hypcap": "hypcap",
    "floatrow": "floatrow or a restyled float",
    "graphicx": "a preamble without graphicx",
    "skip": r"a class without \belowcaptionskip",
}
_WIDEST_IN_A_COLUMN = 280  # points; a wider table in any column leaves the paper
_FLOATS_IN_A_RUN = 20  # LaTeX has 52, which other tables may share


def needs(layout: Layout, options: Options) -> set[str]:
    """The names of the unusual surroundings for which a fragment is to carry a workaround."""
    known = options.page and options.page.surroundings
    needed = _at_stake(layout, options) & (known.rare if known else RARE.keys())
    if "multicols" in needed:  # which refuses a \clearpage that comes too early
        needed.add("queue")
    if not options.plain:
        return needed
    if known and needed:
        lacking = " and ".join(phrase for name, phrase in RARE.items() if name in needed)
        note(f"--plain does not provide for {lacking}, as in your paper. Leave it out for that.")
    return set()


def _at_stake(layout: Layout, options: Options) -> set[str]:
    """The names of the unusual surroundings that would do harm to a layout."""
    names = {"multicols", "queue", "skip"}
    widest = max(block.width for block in layout.blocks)
    if widest > _WIDEST_IN_A_COLUMN and not (options.page or options.two_column):
        names.add("columns")
    if layout.floats > 1:
        names |= {"endfloat", "hypcap"}
    if layout.sideways:
        names.add("floatrow")
    if r"\rotatebox" in "".join(layout.blocks[0].header):
        names.add("graphicx")
    return names


def clearings(layout: Layout) -> list[int]:
    r"""The indices of the blocks before which a \clearpage prints the waiting floats.

    It is for a fragment that does not watch LaTeX's queue of floats itself.
    """
    starts = [i for i, block in enumerate(layout.blocks) if not block.joins]
    return starts[_FLOATS_IN_A_RUN::_FLOATS_IN_A_RUN]


def frames(table: Grid, layout: Layout, options: Options) -> str:
    """Whether slides make their "own" frames, "none", or do "either" as TeX finds them."""
    known = options.page and options.page.surroundings
    if not known or (known.inputs_in_frames and not options.plain):
        return "either"
    # One piece may yet be put into a frame, and without one it compiles in either place.
    is_placed = table.stem in known.inputs and not known.inputs_in_frames
    return "own" if layout.floats > 1 or is_placed else "none"
