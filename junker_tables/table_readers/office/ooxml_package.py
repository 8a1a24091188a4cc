"""How the parts of a docx or xlsx file find each other: by relationships, not by their names."""

import posixpath
from typing import NamedTuple
from urllib.parse import unquote

from junker_tables.table_readers import xml

DOCUMENT, WORKBOOK = "word/document.xml", "xl/workbook.xml"


class Relationship(NamedTuple):
    """A link from one part of an office file to another."""

    kind: str
    """The end of the URL of its type, which Strict and Transitional OOXML share."""
    path: str


class Package:
    """The parts of a docx or xlsx file, with the relationships between them."""

    def __init__(self, parts: dict[str, bytes], name: str) -> None:
        self._parts = {_normal(path): part for path, part in parts.items()}
        self._name = name

    def part(self, path: str) -> bytes:
        """The content of the part at a path."""
        return self._parts[path]

    def main_part(self) -> str | None:
        """The path of the document or workbook. The usual paths are tried if none is named."""
        paths = self._targets("", "officeDocument") or [DOCUMENT, WORKBOOK]
        return next((path for path in paths if path in self._parts), None)

    def related(self, source: str, kind: str) -> bytes | None:
        """The part of this kind that belongs to another, such as its styles."""
        beside = _normal(posixpath.join(posixpath.dirname(source), f"{kind}.xml"))
        return self._parts.get([*self._targets(source, kind), beside][0])

    def all_related(self, source: str, *kinds: str) -> list[bytes]:
        """The content of every part of these kinds that belongs to the part `source`."""
        paths = dict.fromkeys(path for kind in kinds for path in self._targets(source, kind))
        return [self._parts[path] for path in paths if path in self._parts]

    def relationships(self, source: str) -> dict[str, Relationship]:
        """The links that lead from a part to others in the file, by their ids."""
        folder, file = posixpath.split(source)
        listing = self._parts.get(posixpath.join(folder, "_rels", f"{file}.rels"))
        if listing is None:
            return {}
        return {
            link.get("Id", ""): Relationship(
                link.get("Type", "").rpartition("/")[2],
                _normal(posixpath.join(folder, link.get("Target", "").replace("\\", "/"))),
            )
            for link in xml.parse(listing, self._name)
            if link.get("TargetMode") != "External"
        }

    def _targets(self, source: str, kind: str) -> list[str]:
        return [link.path for link in self.relationships(source).values() if link.kind == kind]


def _normal(path: str) -> str:
    return posixpath.normpath(unquote(path).replace("\\", "/")).lstrip("/").lower()
