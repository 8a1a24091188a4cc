"""Equations in which letters may run together, as in axy, and the note that says so."""

from collections.abc import Iterable, Sequence

from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tokens import Split, tokens
from junker_tables.syntax.tree import Node
from junker_tables.textio.notes import note

_MOST_LISTED = 8


def parse_runs(sources: Sequence[Source], split: Split) -> tuple[list[Node], list[str]]:
    """The trees of some equations, and the names that were `split` into products of letters."""
    runs: dict[str, None] = {}

    def recording(name: str, before_bracket: bool) -> bool:
        if is_product := split(name, before_bracket):
            runs[name] = None
        return is_product

    return [parse_tree(source, equation=True, split=recording) for source in sources], [*runs]


def note_runs(runs: Iterable[str], names: Iterable[str]) -> None:
    """Tell the user how runs of letters such as axy were read, and how to keep one as a name.

    A run that holds nothing but the `names`, as xy does, needs no such advice.
    """
    products = {run: [t.text for t in tokens(Source(run), lambda *_: True)][:-1] for run in runs}
    products = {run: letters for run, letters in products.items() if letters[1:]}
    if not products:
        return
    known, listed = {*names}, [*products][:_MOST_LISTED]
    first, *others = (f"{run}{{}} as {'*'.join(products[run])}" for run in listed)
    readings = [first.format(" was read"), *(reading.format("") for reading in others)]
    doubtful = [run for run in products if not {*products[run]} <= known][:_MOST_LISTED]
    message = ", ".join(readings) + (", and so on." if len(products) > len(listed) else ".")
    if doubtful:
        message += f" For names of their own, give --letters {','.join(doubtful)}."
    note(message)
