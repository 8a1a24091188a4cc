"""Telling headers and rows from other lines of words, and finding the labels in them."""

import re

from junker_tables.scan.cut.words.lines import (
    SPACE,
    Line,
    joined,
    phrases,
)
from junker_tables.scan.labels.cell_types import is_entry, is_name
from junker_tables.scan.labels.functions import looks_like_label, read_label
from junker_tables.scan.labels.partitions import as_partition_label, common_weight
from junker_tables.table_readers.cell_values import is_note


def is_header_line(line: Line, below: Line, body: list[Line], height: float) -> bool:
    """Whether a line holds the labels of columns.

    A single name is the label of a blank row instead, if it stands where those do.
    """
    names = line[1:] if len(line) > 2 and not is_entry(line[0].text) else line  # but the corner
    if sum(is_name(word.text) for word in names) * 4 < len(names) * 3:
        return False
    if any(is_entry(word.text) for word in line):
        return sum(looks_like_label(w.text) for w in line[1:]) > 2 and not _is_labelled(line)
    if len(list(phrases(line, SPACE * height))) > 1:
        return True
    beside = [other[0] for other in (below, *body[-1:]) if other and is_name(other[0].text)]
    indented = all(line[0].left >= word.right for word in beside)
    return bool(below) and (indented or (not body and are_whole_labels(line)))


def is_row(line: Line) -> bool:
    """Whether a line looks like a row of a table: a label, entries, or both."""
    if any(word.text == "=" for word in line):
        return False
    start = label_length(line)
    entries = sum(is_entry(word.text) for word in line)
    if all(is_name(word.text) for word in line[:start]):
        return looks_like_label(line[0].text) or entries * 2 >= max(len(line) - start, 1)
    return start == 1 and entries > 1 and entries * 3 >= len(line) * 2  # a garbled label


def with_note(line: Line, in_table: bool, height: float) -> Line:
    """A row that ends in a note, with that note as one word. Any other line gives nothing."""
    start = label_length(line)
    at = next((j for j in range(start + 1, len(line)) if is_note(line[j].text)), None)
    if at is None or sum(is_entry(word.text) for word in line[at:]) * 2 >= len(line) - at:
        return []
    apart = line[at].left - line[at - 1].right > SPACE * height
    plausible = at - start > 2 or (apart and in_table)
    return [*line[:at], joined(line[at:])] if plausible and is_row(line[:at]) else []


def header_labels(line: Line, height: float) -> Line:
    """The labels of the columns in a header, each as one word."""
    wide = list(phrases(line, SPACE * height))
    if len(wide) > 1 and not are_whole_labels(line):
        return wide
    labels: list[Line] = []
    for word in line:
        if labels and labels[-1][-1].text.endswith((",", "[", "(", "Σ")):
            labels[-1].append(word)
        else:
            labels.append([word])
    return list(map(joined, labels))


def are_whole_labels(line: Line) -> bool:
    """Whether each word of a line is a whole label, as is shown by their having one weight."""
    weights = {label and label.weight for label in (read_label(word.text) for word in line)}
    texts = [word.text for word in line if not is_entry(word.text)]
    partitions = common_weight(texts, as_partition_label)[1] == len(line)
    return len(line) > 1 and (partitions or (len(weights) == 1 and None not in weights))


def label_length(line: Line) -> int:
    """How many words the label at the start of a line has. Numbers in brackets are part of it."""
    depth = 0
    for j, word in enumerate(line):
        if depth <= 0 and is_entry(word.text):
            return j
        depth += len(re.findall(r"[\[({]", word.text)) - len(re.findall(r"[\])}]", word.text))
    return len(line) if depth <= 0 else 1


def with_whole_label(line: Line) -> Line:
    """A line with its label as one word. A number may stand before the label."""
    start = 1 if has_number_before_label(line) else 0
    stop = start + label_length(line[start:])
    return [*line[:start], joined(line[start:stop]), *line[stop:]] if stop > start else line


def has_number_before_label(line: Line) -> bool:
    """Whether a line begins with a number and then a label."""
    if not is_entry(line[0].text):
        return False
    label = line[1 : 1 + label_length(line[1:])]
    return bool(label and read_label(joined(label).text))


def _is_labelled(line: Line) -> bool:
    """Whether a line is a label followed by nothing but entries."""
    return all(is_entry(word.text) for word in line[label_length(line) :])
