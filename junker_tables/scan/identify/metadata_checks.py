"""Checking what a file says of its own tables: their titles, captions and keys in JSON."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from junker_tables.book.view import View, options_in_title
from junker_tables.scan.align.placement import Transcript
from junker_tables.scan.identify.candidates import key_of_title
from junker_tables.scan.identify.transformed_tables import TransformedTable
from junker_tables.scan.labels.headings import read_heading
from junker_tables.scan.model import Heading, Sheet, Unchecked

_NUMBERED_TITLE = re.compile(r"Nr\. [0-9]{1,3}, weight \([0-9,]{1,60}\), kind [a-z:]{1,5}")
_POINTS = re.compile(
    r"(?:kind [a-z:]{1,5},|, in part,|terms that vanish|0 is a relation) "
    r"(?P<phrase>for (?P<points>[0-9]{1,9}) points?)"
)


def in_text(path: Path, text: str, view: View) -> list[Unchecked]:
    """List the titles and captions of ours in a text that are false. Each copy must be true."""
    text = " ".join(text.replace("~", " ").split())
    reasons: list[str] = []
    for heading in filter(None, map(read_heading, _NUMBERED_TITLE.findall(text))):
        reasons += _on_its_number(heading)
    given = f"--points {view.points}" if view.points else "no --points"
    for match in _POINTS.finditer(text):
        if int(match["points"]) != view.points:
            reasons.append(f"it says {match['phrase']!r}, but `diff` was given {given}")
    return [Unchecked("text", reason, str(path), fails=True) for reason in dict.fromkeys(reasons)]


def in_json(transcript: Transcript) -> list[Unchecked]:
    """List a number in the JSON of a whole table that does not go with its weight and kind."""
    headings = (piece.sheet.heading for piece in transcript.placements if piece.sheet.facts)
    reasons = (reason for heading in headings for reason in _on_its_number(heading))
    return [Unchecked("text", reason, str(transcript.source), fails=True) for reason in reasons]


def _on_its_number(heading: Heading) -> Iterator[str]:
    key = key_of_title(heading)
    if key and heading.number and int(heading.number) != key.number:
        yield f"it says Nr. {heading.number}, but its weight and kind are those of {key.title}"


def of_table(transcript: Transcript, table: TransformedTable) -> list[Unchecked]:
    """List the false keys in the JSON of a transformed table, or else a false title."""
    sheets = (placement.sheet for placement in transcript.placements)
    reasons = dict.fromkeys(
        reason for sheet in sheets for reason in _false_statements(sheet, table)
    )
    return [Unchecked("text", reason, str(transcript.source), fails=True) for reason in reasons]


def _false_statements(sheet: Sheet, table: TransformedTable) -> Iterator[str]:
    if sheet.facts:
        for name, value in table.grid.facts.items():
            right = json.dumps(value)
            if name in sheet.facts and sheet.facts[name] != json.loads(right, parse_int=str):
                yield f'its "{name}" should be {right}'
    elif sheet.heading.weight and [*sheet.heading.written_with] != options_in_title(table.title):
        yield f"its title should be {table.title!r}"
