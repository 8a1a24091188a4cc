"""The tables on a page: side by side in strips, and below each other in blocks of lines."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from math import inf
from statistics import median

from junker_tables.scan.cut.interruptions import Gap, table_starts
from junker_tables.scan.cut.second_labels import are_copies
from junker_tables.scan.cut.words.columns import aligned, is_sign, with_far_signs
from junker_tables.scan.cut.words.continuations import Block, Row
from junker_tables.scan.cut.words.lines import (
    SPACE,
    Line,
    joined,
    lines,
    phrases,
    usual_height,
    with_lists,
)
from junker_tables.scan.cut.words.seams import at_seams
from junker_tables.scan.labels.cell_types import is_entry, is_name
from junker_tables.scan.labels.functions import looks_like_label, read_label
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.labels.partitions import as_partition_label, common_weight
from junker_tables.scan.model import Word
from junker_tables.tabular.entries import Cells, is_note

_MOST_STRIPS = 6
_EMPTY_LINE = 1.5  # times the usual step from one row to the next
_YEAR = re.compile(r"(?:1[6-9]|20)[0-9]{2}")
_NUMBERED = re.compile(r"\(([1-9][0-9]{0,5})\)")


def strips(words: list[Word]) -> Iterator[list[Word]]:
    """A line with several headings begins as many tables, which end at the next heading."""
    gap = usual_height(words) * 1.5
    band: list[Line] = []
    headings: list[Word] = []
    for line in lines(words):
        found = [p for p in phrases(line, gap) if not is_entry(p.text) and read_heading(p.text)]
        if found:
            yield from _parted(band, headings)
            band, headings = [], found
        band.append(line)
    yield from _parted(band, headings)


def _parted(band: list[Line], headings: list[Word]) -> Iterator[list[Word]]:
    if len(headings) < 2:
        return at_seams(band)
    pairs = pairwise(headings if len(headings) <= _MOST_STRIPS else [])
    edges = [_gutter(band, left.right, right.left) for left, right in pairs]
    parts: list[list[Word]] = [[] for _ in range(len(edges) + 1)]
    for word in (word for line in band for word in line):
        parts[bisect_left(edges, word.x)].append(word)
    return filter(None, parts)


def _gutter(band: list[Line], start: float, stop: float) -> float:
    """Just before the labels of the rows of the second table; without any, in the widest gap."""
    tabular = [line for line in band if all(is_entry(w.text) or is_name(w.text) for w in line)]
    gaps, reached = [], start
    for word in sorted((word for line in tabular for word in line), key=lambda word: word.left):
        if reached < min(word.left, stop):
            gaps.append((reached, min(word.left, stop)))
        reached = max(reached, word.right)

    ends = dict(zip(gaps, [*(left for left, _ in gaps[1:]), inf], strict=False))

    def merit(gap: tuple[float, float]) -> tuple[int, float]:
        after = (line[bisect_left(line, gap[1], key=lambda w: w.left) :][:1] for line in tabular)
        column = (word for first in after for word in first if word.left < ends[gap])
        return sum(is_name(word.text) for word in column), gap[1] - gap[0]

    left, right = max(gaps, key=merit, default=(start, stop))
    return right - (right - left) / 10


def rows_of(words: list[Word]) -> Iterator[Cells]:
    """A header or a heading ends a block. So does prose, unless the rows after it go on with it."""
    height = usual_height(words)
    header: Line = []
    body: list[Line] = []
    prose: dict[int, Cells] = {}  # by the row before which it stands
    found = [_with_signs(with_lists(line, SPACE * height), height) for line in lines(words)]
    for line, below in pairwise([*_without_page_number(_without_running_heads(found)), []]):
        text = " ".join(word.text for word in line)
        heading = not looks_like_label(line[0].text) and read_heading(text)
        above = [] if len(body) in prose else body
        is_header = not heading and _is_header(line, below, above, height)
        noted = _with_note(line, bool(header or body), height)
        if not header and text == ".":  # as the OEIS parts its tables
            yield from _blocks(header, body, prose, height)
            body = []
        elif not (heading or is_header) and (noted or _is_row(line)):
            body.append(noted or line)
        elif heading or is_header or not (header and body):
            if is_header and not header and _is_stray(body, line) and body[0] is not found[0]:
                yield ["", body.pop()[0].text]
            yield from _blocks(header, body, prose, height)
            if is_header and body and (foot := _foot(header, line, below, height)):
                yield foot
            header, body, prose = line if is_header else [], [], {}
            if not is_header:
                yield [text]
        else:
            prose[len(body)] = [text]
    yield from _blocks(header, body, prose, height)


def _is_stray(body: list[Line], header: Line) -> bool:
    """Whether it is a lone number that stands over the columns of the header below it."""
    if len(body) != 1 or len(body[0]) != 1:
        return False
    word = body[0][0]
    return is_entry(word.text) and header[0].left < word.right and word.left < header[-1].right


def _foot(header: Line, line: Line, below: Line, height: float) -> Cells:
    """The labels of a line that repeats the header and has no rows of its own."""
    above, labels = ([word.text for word in _header_labels(x, height)] for x in (header, line))
    has_rows = bool(below) and _is_row(below) and any(is_entry(word.text) for word in below)
    return ["", *labels] if not has_rows and are_copies(above[::-1], labels[::-1]) else []


def _blocks(
    header: Line, body: list[Line], prose: dict[int, Cells], height: float
) -> Iterator[Cells]:
    """Each table among these lines has columns of its own."""
    steps = [below[0].y - above[0].y for above, below in pairwise(body)]
    widest = _EMPTY_LINE * median(steps or [0])
    gaps = [
        Gap(i, prose.get(i, []))
        for i, step in enumerate(steps, start=1)
        if i in prose or step > widest
    ]
    labels = [word.text for word in _header_labels(header, height)]
    rows = [[word.text for word in _with_whole_label(line)] for line in body] if gaps else []
    start = 0
    for gap in table_starts(labels, rows, gaps, is_headed=True):
        yield from _block(header, body[start : gap.at], height)
        yield gap.prose
        header, start = [], gap.at
    yield from _block(header, body[start:], height)


def _with_whole_label(line: Line) -> Line:
    """The label as one word. A number may stand before it."""
    start = int(_has_number_before_label(line))
    stop = start + _label_length(line[start:])
    return [*line[:start], joined(line[start:stop]), *line[stop:]] if stop > start else line


def _has_number_before_label(line: Line) -> bool:
    if not is_entry(line[0].text):
        return False
    label = line[1 : 1 + _label_length(line[1:])]
    return bool(label and read_label(joined(label).text))


def _without_running_heads(found: list[Line]) -> list[Line]:
    """A first or last line such as "Junker 1897 480" would pass for a row with a garbled label."""

    def is_head(line: Line) -> bool:
        worded = len(line) == 3 and line[0].text.isalpha() and not is_name(line[0].text)
        year = any(_YEAR.fullmatch(word.text) for word in line)
        return worded and year and not read_heading(joined(line).text)

    return [x for i, x in enumerate(found) if 0 < i < len(found) - 1 or not is_head(x)]


def _without_page_number(found: list[Line]) -> list[Line]:
    """A lone number well below everything else, or out of step with labelled rows above it."""
    if len(found) > 2 and len(found[-1]) == 1 and found[-1][0].text.isdigit():
        *steps, last = (below[0].y - above[0].y for above, below in pairwise(found))
        labelled = len(found) > 3 and all(is_name(line[0].text) for line in found[-4:-1])
        if last > 1.7 * median(steps) or (labelled and last > 1.15 * max(steps[-2:])):
            return found[:-1]
    return found


def _with_signs(line: Line, height: float) -> Line:
    """A sign belongs to the number right after it. Further off, the columns decide."""
    result: Line = []
    for word in line:
        if result and is_sign(result[-1], word) and word.left - result[-1].right <= SPACE * height:
            result[-1] = joined([result[-1], word], "")
        else:
            result.append(word)
    return result


def _is_header(line: Line, below: Line, body: list[Line], height: float) -> bool:
    """Names only. A single one is the label of a blank row if it stands where those do."""
    names = line[1:] if len(line) > 2 and not is_entry(line[0].text) else line  # but the corner
    if sum(is_name(word.text) for word in names) * 4 < len(names) * 3:
        return False
    if any(is_entry(word.text) for word in line):
        return sum(looks_like_label(w.text) for w in line[1:]) > 2 and not _is_labelled(line)
    if len(list(phrases(line, SPACE * height))) > 1:
        return True
    beside = [other[0] for other in (below, *body[-1:]) if other and is_name(other[0].text)]
    indented = all(line[0].left >= word.right for word in beside)
    return bool(below) and (indented or (not body and _are_alike(line)))


def _is_labelled(line: Line) -> bool:
    """Whether names are followed by nothing but entries."""
    return all(is_entry(word.text) for word in line[_label_length(line) :])


def _label_length(line: Line) -> int:
    """A number within brackets is part of the label."""
    depth = 0
    for j, word in enumerate(line):
        if depth <= 0 and is_entry(word.text):
            return j
        depth += len(re.findall(r"[\[({]", word.text)) - len(re.findall(r"[\])}]", word.text))
    return len(line) if depth <= 0 else 1


def _is_row(line: Line) -> bool:
    if any(word.text == "=" for word in line):
        return False
    start = _label_length(line)
    entries = sum(is_entry(word.text) for word in line)
    if all(is_name(word.text) for word in line[:start]):
        return looks_like_label(line[0].text) or entries * 2 >= max(len(line) - start, 1)
    return start == 1 and entries > 1 and entries * 3 >= len(line) * 2  # a garbled label


def _with_note(line: Line, in_table: bool, height: float) -> Line:
    """A row that ends in a note, with that note as one word. Any other line gives nothing."""
    start = _label_length(line)
    at = next((j for j in range(start + 1, len(line)) if is_note(line[j].text)), None)
    if at is None or sum(is_entry(word.text) for word in line[at:]) * 2 >= len(line) - at:
        return []
    apart = line[at].left - line[at - 1].right > SPACE * height
    plausible = at - start > 2 or (apart and in_table)
    return [*line[:at], joined(line[at:])] if plausible and _is_row(line[:at]) else []


def _without_notes(header: Line, body: list[Line]) -> list[Line]:
    """Those right of all entries, or after a full row. A word within the table is a wrong entry."""
    bare = [line[:-1] if line and is_note(line[-1].text) else line for line in body]
    edge = max((line[-1].right for line in [header, *bare] if line), default=inf)
    full = max(len(header) or len(body), *map(len, bare))
    return [
        short if line and (line[-1].left > edge or len(short) == full) else line
        for line, short in zip(body, bare, strict=True)
    ]


def _are_alike(line: Line) -> bool:
    """Whether each word is a whole label, as is shown by their having one weight."""
    weights = {label and label.weight for label in (read_label(word.text) for word in line)}
    texts = [word.text for word in line if not is_entry(word.text)]
    partitions = common_weight(texts, as_partition_label)[1] == len(line)
    return len(line) > 1 and (partitions or (len(weights) == 1 and None not in weights))


def _header_labels(line: Line, height: float) -> Line:
    wide = list(phrases(line, SPACE * height))
    if len(wide) > 1 and not _are_alike(line):
        return wide
    labels: list[Line] = []
    for word in line:
        if labels and labels[-1][-1].text.endswith((",", "[", "(", "Σ")):
            labels[-1].append(word)
        else:
            labels.append([word])
    return list(map(joined, labels))


def _block(header: Line, body: list[Line], height: float) -> Iterator[Cells]:
    if not body:
        return
    if not header and (
        square := _square(with_far_signs([], _without_notes([], body), height), height)
    ):
        yield from square
        return
    starts = list(map(_label_length, body))
    labelled = sum(map(bool, starts)) * 3 > len(body)
    if labelled and any(map(_has_number_before_label, body)):  # so the labels are a mere column
        body, labelled = list(map(_with_whole_label, body)), False
    if labelled:  # what begins where the labels do is one, though OCR has made a number of it
        margin = (
            median(line[0].left for line, n in zip(body, starts, strict=True) if n) + height / 2
        )
        starts = [n or int(line[0].left < margin) for line, n in zip(body, starts, strict=True)]
        starts = _short_of_the_entries(body, starts, height)
    else:
        starts = [0] * len(body)
    names = [" ".join(w.text for w in line[:n]) for line, n in zip(body, starts, strict=True)]
    entries = [line[n:] for line, n in zip(body, starts, strict=True)]
    labels = _header_labels(header, height)
    if labelled and labels:
        edge = median(line[n - 1].right for line, n in zip(body, starts, strict=True) if n)
        if labels[0].x < edge and not _are_alike(labels) and len(labels) > max(map(len, entries)):
            labels = labels[1:]  # the corner
    entries = _without_notes(labels, entries)
    top, *rows = aligned(labels, with_far_signs(labels, entries, height), height)
    top = [""] * labelled + _numbered(top) if labels else []
    if top:
        yield top
    if not labelled:
        yield from rows
        return
    boxes = [joined(line[:n]) for line, n in zip(body, starts, strict=True) if n]
    block = Block(top, labels, boxes, entries, height)
    for name, row in zip(_numbered(names), rows, strict=True):
        yield Row([name, *row], block)


def _short_of_the_entries(body: list[Line], starts: list[int], height: float) -> list[int]:
    """What stands apart from its label, and beyond all labels, is an entry even if no number."""
    firsts = (next(phrases(x[:n], SPACE * height)) for x, n in zip(body, starts, strict=True) if n)
    edge = max(first.right for first in firsts)

    def length(line: Line, start: int) -> int:
        gaps = enumerate(pairwise(line[:start]), start=1)
        apart = (
            j for j, (a, b) in gaps if b.left > edge and b.left - a.right > 1.5 * SPACE * height
        )
        return next(apart, start)

    return [*map(length, body, starts)]


def _square(body: list[Line], height: float) -> list[Cells]:
    """A full table whose labels are numbers with single spaces, as in 2 1 1."""
    top, *rows = ([p.text for p in phrases(line, SPACE * height)] for line in body)
    full = len(top) == len(rows) > 1 and all(len(row) == len(top) + 1 for row in rows)
    return [["", *top], *rows] if full and set(top) == {row[0] for row in rows} else []


def _numbered(texts: Cells) -> Cells:
    """Labels too long for the page are written as (1), (2), …"""
    numbers = [int(match[1]) for match in map(_NUMBERED.fullmatch, texts) if match]
    if len(numbers) == len(texts) > 1 and all(b == a + 1 for a, b in pairwise(numbers)):
        return [f"#{number}" for number in numbers]
    return texts
