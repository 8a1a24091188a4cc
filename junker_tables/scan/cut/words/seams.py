"""Tables side by side that have no headings: a second column of labels shows the seam."""

from bisect import bisect_left
from collections.abc import Iterator
from math import inf

from junker_tables.scan.cut.side_by_side import is_label
from junker_tables.scan.cut.words.lines import SPACE, Line, phrases, usual_height
from junker_tables.scan.labels.cell_types import is_entry
from junker_tables.scan.model import Word


def at_seams(band: list[Line]) -> Iterator[list[Word]]:
    """The words of the lines, in one piece but for the tables that stand side by side."""
    gap = SPACE * usual_height([word for line in band for word in line])
    whole: list[Word] = []
    for run in _runs(band, gap):
        edges = _seams([list(phrases(line, gap)) for line in run])
        parts: list[list[Word]] = [[] for _ in range(len(edges) + 1)]
        for word in (word for line in run for word in line):
            parts[bisect_left(edges, word.x)].append(word)
        whole += parts[0]
        if edges:
            yield from filter(None, [whole, *parts[1:]])
            whole = []
    if whole:
        yield whole


def _runs(band: list[Line], gap: float) -> Iterator[list[Line]]:
    """Each line without entries, which may be a header, and the rows below it."""
    run: list[Line] = []
    for line in band:
        if len(line) > 2 and not any(is_entry(each.text) for each in phrases(line, gap)):
            yield run
            run = []
        run.append(line)
    yield run


def _seams(run: list[Line]) -> list[float]:
    """Just before each column of labels that has entries on both sides, and none in it."""
    inner = [
        word
        for line in run
        for before, word, after in zip(line, line[1:], line[2:], strict=False)
        if not is_entry(word.text)
        and is_entry(before.text)
        and is_entry(after.text)
        and is_label(word.text)
    ]
    columns: list[list[Word]] = []
    reached = -inf
    for word in sorted(inner, key=lambda word: word.left):
        if word.left > reached:
            columns.append([])
        columns[-1].append(word)
        reached = max(reached, word.right)
    edges = []
    for column in (each for each in columns if len({word.text for word in each}) > 1):
        left, right = column[0].left, max(word.right for word in column)
        met = [w for line in run for w in line if w.right > left and w.left < right]
        if not any(is_entry(word.text) for word in met):
            edges.append(min(word.left for word in met))
    return sorted(edges)
