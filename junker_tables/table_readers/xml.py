"""XML from strangers: no entity is expanded, nothing is fetched, and depth and size are bounded."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from html.entities import html5
from io import BytesIO
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder, iterparse
from xml.parsers import expat

from junker_tables import limits
from junker_tables.errors import FileError, LimitError

_PROLOGUE = 1 << 16  # bytes; enough for the root and all the namespaces that it declares


def parse(data: bytes | str, name: str) -> Element:
    """The root element of an XML text, with no prefixes on its tags and attributes."""
    builder, parser = TreeBuilder(), _parser(name)
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth += 1
        count += 1
        check_depth(depth, name)
        if count > limits.MAX_ELEMENTS:
            raise LimitError(f"{name} has more than {limits.MAX_ELEMENTS:,} elements. Split it.")
        # The first of two attributes that differ only in their prefix is the standard one.
        builder.start(local(tag), {local(k): v for k, v in reversed(attributes.items())})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(local(tag))

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.SkippedEntityHandler = lambda entity, _: builder.data(html5.get(f"{entity};", "\ufffd"))
    try:
        parser.Parse(data, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise FileError(f"{name} has damaged XML: {error}. Save or export it again.") from None
    return builder.close()


def stream(data: bytes, name: str, *tags: str) -> Iterator[Element]:
    """The elements with these tags, each emptied after its turn, so that there may be millions.

    Only tags lose their prefixes. Damage raises `ParseError`.
    """
    _check(data, name)
    for _, element in iterparse(BytesIO(data)):
        element.tag = _without_namespace(element.tag)
        if element.tag in tags:
            yield element
            element.clear()


def root_tag(data: bytes, name: str) -> str:
    """The tag of the root element of a file, or an empty string if the file is no XML."""
    parser, tags = _parser(name), []
    parser.StartElementHandler = lambda tag, _: tags.append(local(tag))
    with suppress(expat.ExpatError, LookupError, ValueError):
        parser.Parse(data[:_PROLOGUE], False)
    return tags[0] if tags else ""


@lru_cache(maxsize=256)
def _without_namespace(tag: str) -> str:
    return tag.rpartition("}")[2]


def _check(data: bytes, name: str) -> None:
    """Refuse entities and deep nesting in XML that a library is going to parse.

    Damage is left for that library to report.
    """
    parser, depth = _parser(name), 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        check_depth(depth, name)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1

    parser.StartElementHandler, parser.EndElementHandler = start, end
    with suppress(expat.ExpatError, LookupError, ValueError):
        parser.Parse(data, True)


def check_depth(depth: int, name: str) -> None:
    """Raise `LimitError` if elements are nested too deeply."""
    if depth > limits.MAX_DEPTH:
        raise LimitError(
            f"{name} is nested deeper than the limit of {limits.MAX_DEPTH} elements. "
            "Export it again, or give CSV."
        )


def local(tag: str) -> str:
    """A tag or the name of an attribute without its prefix: w:tbl gives tbl."""
    return tag.rpartition(":")[2]


def outermost(element: Element, *tags: str) -> Iterator[Element]:
    """The descendants of an element that have one of the tags, but none within another."""
    for child in element:
        if child.tag in tags:
            yield child
        else:
            yield from outermost(child, *tags)


def value(element: Element | None, path: str, default: str = "") -> str:
    """The `val` of a property in Office's XML. One that has none is switched on."""
    setting = None if element is None else element.find(path)
    return default if setting is None else setting.get("val", "on")


def is_on(setting: str | None) -> bool:
    """Whether the value of a switch in Office's XML means yes."""
    return setting in ("on", "1", "true")


def _parser(name: str) -> expat.XMLParserType:
    def refuse(*_: object) -> NoReturn:
        raise FileError(
            f"{name} declares XML entities or attributes of its own, which can swell without "
            "bound. Export it again without them."
        )

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    return parser
