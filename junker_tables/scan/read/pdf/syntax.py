"""As much of the syntax of a PDF as it takes to measure its pages before PDFium reads them."""

import mmap
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from junker_tables import limits

Data = bytes | mmap.mmap

NAME = rb"/[^\s\0/<>\[\]()%]*+"
_MARK = re.compile(rb"(?<![0-9])([0-9]{1,10})\s++[0-9]++\s++obj|(?<!end)stream\r?\n|endobj")
_END = re.compile(rb"end(?:stream|obj)")
_TOKEN = re.compile(
    rb"(?P<reference>[0-9]{1,10})\s++[0-9]++\s++R|(?P<open><<|\[)|(?P<close>>>|\])"
    rb"|(?P<name>" + NAME + rb")|(?P<comment>%[^\r\n]*+)"
    rb"|\((?:\\.|[^\\()]|\((?:\\.|[^\\()])*+\))*+\)?|<[^<>]*+>|[^\s\0/<>\[\]()%]++",
    re.DOTALL,
)


class Reference(NamedTuple):
    """A reference to another object of a PDF, such as 4 0 R."""

    number: int


class IndirectObject(NamedTuple):
    """An object: its text, and where its stream lies in the file if it has one."""

    number: int | None
    text: bytes
    stream: range | None = None


def indirect_objects(data: Data) -> Iterator[IndirectObject]:
    """The objects of a PDF in the order of the file, so that a damaged index hides none."""
    number, place = None, 0
    while mark := _MARK.search(data, place):
        text, place = data[place : mark.start()], mark.end()
        if mark[0].startswith(b"stream"):
            end = _END.search(data, place)
            stream = range(place, end.start() if end else len(data))
            yield IndirectObject(number, text, stream)
            place = stream.stop
        elif number is not None:
            yield IndirectObject(number, text)
        number = int(mark[1]) if mark[1] else None


def packed_objects(header: bytes, content: bytes) -> Iterator[IndirectObject]:
    """The objects in an object stream."""
    if not (match := re.search(rb"/First\s+([0-9]{1,10})", header)):
        return
    first = int(match[1])
    index = re.findall(rb"([0-9]{1,10})\s+([0-9]{1,10})", content[:first])
    starts = sorted((first + int(offset), int(number)) for number, offset in index)
    stops = [start for start, _ in starts[1:]] + [len(content)]
    for (start, number), stop in zip(starts, stops, strict=False):
        yield IndirectObject(number, content[start:stop])


def parse(text: bytes) -> Any:
    """The first value in a text of PDF: a dictionary, a list, a `Reference` or a token's bytes.

    >>> parse(b"<< /Kids [4 0 R] /T#69tle (a >> b) >>")
    {b'/Kids': [Reference(number=4)], b'/Title': b'(a >> b)'}
    """
    stack: list[list[Any]] = [[]]
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup
        if kind == "open":
            stack.append([])
        elif kind == "close" and stack[1:]:
            items = stack.pop()
            pairs = zip(items[::2], items[1::2], strict=False)
            is_list = token[0] == b"]"
            stack[-1].append(items if is_list else {k: v for k, v in pairs if isinstance(k, bytes)})
        elif kind == "reference":
            stack[-1].append(Reference(int(token[kind])))
        elif kind != "comment":
            stack[-1].append(unescaped(token[0]) if kind == "name" else token[0])
        if stack[0] or len(stack) > limits.MAX_DEPTH:
            break
    return stack[0][0] if stack[0] else None


def unescaped(name: bytes) -> bytes:
    """A name of PDF with each escape, such as #69, replaced by its byte."""
    if b"#" not in name:
        return name
    return re.sub(rb"#([0-9a-fA-F]{2})", lambda code: bytes([int(code[1], 16)]), name)
