"""The limits on the streams of a PDF.

PDFium unpacks a stream whole, and reads it again for each page or form that draws it. Neither can
be stopped once it has begun, so both are measured first.
"""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.scan.read.pdf import syntax
from junker_tables.scan.read.pdf.syntax import Data, IndirectObject, Reference
from junker_tables.textio.decoding import check_size

_PICTURE = re.compile(rb"/Subtype\s*/Image")
_OBJECT_STREAM = re.compile(rb"/Type\s*/ObjStm")
_CATALOG = re.compile(rb"/Type\s*/Catalog")
_FONT_OR_PROFILE = re.compile(
    rb"/(?:FontFile[23]?|CIDToGIDMap|CIDSet|ToUnicode|ICCBased)\s+([0-9]{1,10})\s+[0-9]+\s+R"
)
_DRAWS = re.compile(rb"(" + syntax.NAME + rb")\s++Do\b")


class _Content(NamedTuple):
    size: int
    draws: Counter[bytes]  # how often it draws the form or image of each name


def check_streams(data: Data, name: str) -> None:
    """Raise `LimitError` if the streams of a PDF are too large to unpack or to draw."""
    checked_objects(data, name)


def checked_objects(data: Data, name: str) -> dict[int, bytes]:
    """The text of each object of a PDF by its number, once its streams are within the limits.

    A long scan may have as much text again as it has images.
    """
    unpacker = _Unpacker(data, name)
    texts: dict[int, bytes] = {}
    streams: list[IndirectObject] = []
    for entry in syntax.indirect_objects(data):
        objects: Iterable[IndirectObject] = [entry]
        if entry.stream and _OBJECT_STREAM.search(entry.text):
            objects = syntax.packed_objects(entry.text, unpacker.content(entry.stream))
        elif not _PICTURE.search(entry.text) and entry.stream:
            streams.append(entry)
        texts.update((part.number, part.text) for part in objects if part.number is not None)
    fonts = {int(number) for text in texts.values() for number in _FONT_OR_PROFILE.findall(text)}
    contents = {}
    for number, _, stream in streams:
        content = unpacker.content(stream or range(0), is_font=number in fonts)
        names = _DRAWS.findall(content) if b"Do" in content else []
        contents[number] = _Content(len(content), Counter(map(syntax.unescaped, names)))
    cost = _DrawingCost(texts, contents, max(limits.MAX_DRAWN_BYTES, len(data)), name)
    for number, text in texts.items():
        if _CATALOG.search(text):
            cost.measure(cost.dictionary(Reference(number)).get(b"/Pages"), None)
    return texts


class _Unpacker:
    """What unpacks the streams of a PDF, and counts their bytes against the limits.

    Fonts have a limit of their own: a file that was joined from pages has them for each.
    """

    def __init__(self, data: Data, name: str) -> None:
        self._data, self._name = data, name
        self._text_size = self._font_size = 0

    def content(self, stream: range, is_font: bool = False) -> bytes:
        source, place = self._data, stream.start
        with suppress(zlib.error):  # it may be packed twice
            while place < len(source) and source[place] & 15 == 8:
                source, place = _inflated(source, place), 0
                self._count(len(source), is_font)
        return source[place : stream.stop] if source is self._data else source[:]

    def _count(self, size: int, is_font: bool) -> None:
        origin = f"{self._name}, when unpacked,"
        check_size(size, origin)
        if is_font:
            self._font_size += size + 1
        else:
            self._text_size += size + 1
        if self._text_size > len(self._data):
            check_size(self._text_size, origin)
        if self._font_size > limits.MAX_FONT_BYTES:
            raise LimitError(
                f"{origin} has more than {limits.MAX_FONT_BYTES >> 20} MiB of fonts. Split it."
            )


def _inflated(data: Data, place: int) -> bytes:
    unpacker, result, step = zlib.decompressobj(), bytearray(), 1 << 12
    for start in range(place, len(data), step):
        result += unpacker.decompress(data[start : start + step])
        if unpacker.eof or len(result) > limits.MAX_FILE_BYTES:
            break
    return bytes(result)


class _DrawingCost:
    """A measure of pages and forms by the bytes that are read to draw them."""

    def __init__(
        self, texts: dict[int, bytes], contents: dict[int | None, _Content], limit: int, name: str
    ) -> None:
        self._texts, self._contents, self._limit, self._name = texts, contents, limit, name
        self._objects: dict[int, Any] = {}
        self._costs: dict[tuple[int, int], int] = {}

    def dictionary(self, value: Any) -> dict[bytes, Any]:
        value = self._resolved(value)
        return value if isinstance(value, dict) else {}

    def measure(self, value: Any, inherited: Any, depth: int = 0) -> int:
        """The bytes read to draw a tree of pages, a page, a stream, an annotation or a list."""
        node = self._resolved(value)
        if not isinstance(node, dict | list) or depth > 2 * limits.MAX_DEPTH:
            return 0
        resources = self._resolved(self.dictionary(node).get(b"/Resources")) or inherited
        key = id(node), id(resources)
        if key not in self._costs:
            self._costs[key] = 0  # for a form that draws itself
            content = self._contents.get(value.number) if isinstance(value, Reference) else None
            total = content.size if content else 0
            for part, times in self._parts(node, content, resources):
                total += times * self.measure(part, resources, depth + 1)
                self._check(total)
            self._costs[key] = total
        return self._costs[key]

    def _parts(
        self, node: dict[bytes, Any] | list[Any], content: _Content | None, resources: Any
    ) -> Iterator[tuple[Any, int]]:
        if isinstance(node, list):
            yield from ((part, 1) for part in node)
        elif content:
            forms = self.dictionary(self.dictionary(resources).get(b"/XObject"))
            yield from ((forms.get(name), times) for name, times in content.draws.items())
        else:
            yield from ((node.get(key), 1) for key in (b"/Kids", b"/Contents", b"/Annots"))
            yield self.dictionary(node.get(b"/AP")).get(b"/N"), 1

    def _resolved(self, value: Any) -> Any:
        if not isinstance(value, Reference):
            return value
        if value.number not in self._objects:
            self._objects[value.number] = syntax.parse(self._texts.get(value.number, b""))
        return self._objects[value.number]

    def _check(self, total: int) -> None:
        if total > self._limit:
            raise LimitError(
                f"The pages of {self._name}, when unpacked, draw more than the limit of "
                f"{limits.MAX_DRAWN_BYTES >> 20} MiB. Split it."
            )
