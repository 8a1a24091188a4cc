"""The appearance of the text in each element of an HTML page."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from junker_tables.table_readers import css
from junker_tables.table_readers.colours import BLACK, read_colour
from junker_tables.table_readers.text_appearance import (
    LOWERED,
    RAISED,
    Appearance,
    script_of_shift,
    unclear,
)

_CONTAINERS = {
    "html",
    "body",
    "main",
    "div",
    "section",
    "article",
    "aside",
    "nav",
    "header",
    "footer",
}
_CONTAINERS |= {
    "p",
    "figure",
    "form",
    "ul",
    "ol",
    "li",
    "dl",
    "dt",
    "dd",
    "pre",
    "details",
    "dialog",
}
_CONTAINERS |= {"h1", "h2", "h3", "h4", "table", "caption", "thead", "tbody", "tfoot", "tr"}
_BOXES = {
    *_CONTAINERS,
    "td",
    "th",
    "math",
    "mtd",
    "img",
    "svg",
}  # whose vertical-align is no script
_SCRIPTS = {"sup": RAISED, "super": RAISED, "sub": LOWERED}
_ATTRIBUTES = {"mathcolor": "color", "mathbackground": "background", "bgcolor": "background"}
_COLOUR_ATTRIBUTES = {"font": "color", "body": "text"}
_ZERO = re.compile(r"(?:0+\.?0*|\.0+)[a-z%]*")
_TRANSPARENT = re.compile(r"transparent|rgba\(.*[,/] *0(?:\.0*)? *\)|#(?:\w{3}0|\w{6}00)")
_INHERITED = ("inherit", "unset", "currentcolor")
_STYLE = re.compile(r"<!--.*?(?:-->|\Z)|<style\b([^<>]*+)>(.*?)(?:</style|\Z)", re.I | re.S)


class _ComputedStyle(NamedTuple):
    appearance: Appearance = Appearance(colour=BLACK)
    hidden_by: frozenset[str] = frozenset()
    """The properties that hide the text."""
    is_collapsed: bool = False


_INITIAL = _ComputedStyle()


@dataclass(frozen=True, eq=False)  # hashed by identity, which is quick
class Node:
    """An element of HTML whose end tag has not come yet, with its computed style."""

    tag: str = ""
    path: tuple[frozenset[str], ...] = ()
    in_cell: bool = False
    is_skipped: bool = False
    """Whether the element holds no text of the page, as a script or KaTeX's second copy does."""
    sure: _ComputedStyle = _INITIAL
    possible: _ComputedStyle = _INITIAL
    """The style if those rules also apply of which we cannot tell whether they select it."""

    @property
    def is_collapsed(self) -> bool:
        """Whether the element is in a hidden row or section, which is read like the others."""
        return self.sure.is_collapsed

    @property
    def takes_no_room(self) -> bool:
        """Whether the element has `display: none`, so that a cell leaves no gap in its row."""
        return "display" in self.sure.hidden_by

    @property
    def is_gone(self) -> bool:
        """Whether nothing within the element can be read, whatever the styles there."""
        return self.takes_no_room or self.sure.appearance.struck

    @property
    def is_plain(self) -> bool:
        """Whether the text of the element is certain to read just as it is written."""
        return self.sure.appearance.effect == self.possible.appearance.effect == (None, False, "")

    def is_like(self, other: "Node") -> bool:
        """Whether two elements have the same computed style."""
        return (self.is_skipped, self.sure, self.possible) == (
            other.is_skipped,
            other.sure,
            other.possible,
        )

    def shown(self, text: str) -> str:
        """What a person reads where a text stands in this element, spelt as in LaTeX."""
        if self.is_skipped:
            return ""
        if self.sure.appearance.effect != self.possible.appearance.effect:
            return unclear(text)
        return self.sure.appearance.shown(text)


class Styles:
    """The style sheets of an HTML page, from which the style of each element is computed."""

    def __init__(self) -> None:
        self._sheet = css.StyleSheet()
        self._node = lru_cache(maxsize=1 << 12)(self._resolve)

    def add_sheets(self, page: str) -> None:
        """Take in the style elements of a page.

        This comes before the page is parsed, as a rule also holds for what stands above it.
        """
        for attributes, text in _STYLE.findall(page):
            if text and not re.search(r"""media\s*=\s*["']?print""", attributes):
                self._sheet.add(text)
                self._node.cache_clear()

    def child(self, parent: Node, tag: str, attributes: dict[str, str]) -> Node:
        """The node for an element that opens within another."""
        features = frozenset(self._sheet.features.intersection(css.features(tag, attributes)))
        hints = [f"{_ATTRIBUTES[k]}:{v}" for k, v in attributes.items() if k in _ATTRIBUTES]
        if colour := attributes.get(_COLOUR_ATTRIBUTES.get(tag, "")):
            hints.append(f"color:{colour}")
        if "hidden" in attributes:
            hints.append("display:none")
        is_skipped = (
            tag in ("script", "style", "template") or attributes.get("class") == "katex-html"
        )
        return self._node(
            parent, tag, features, ";".join(hints), attributes.get("style", ""), is_skipped
        )

    def _resolve(
        self,
        parent: Node,
        tag: str,
        features: frozenset[str],
        hints: str,
        style: str,
        is_skipped: bool,
    ) -> Node:
        path, in_cell = (*parent.path, features), parent.in_cell or tag in ("td", "th")
        rules = self._sheet.rules(path)
        may_collapse = tag in _CONTAINERS and not in_cell
        sure = _cascade(hints, [rule for rule in rules if rule.is_sure], style)
        return Node(
            tag,
            path,
            in_cell,
            is_skipped or parent.is_skipped,
            _computed(parent.sure, tag, sure, may_collapse),
            _computed(parent.possible, tag, _cascade(hints, rules, style), may_collapse),
        )


def _cascade(hints: str, rules: list[css.Rule], style: str) -> css.Declarations:
    declarations = css.read_declarations(hints)
    for rule in rules:
        declarations |= rule.declarations
    declarations |= css.read_declarations(style)
    declarations |= {name[:-1]: value for name, value in declarations.items() if name[-1] == "!"}
    return {name: value for name, value in declarations.items() if value not in _INHERITED}


def _computed(
    parent: _ComputedStyle, tag: str, declarations: css.Declarations, may_collapse: bool
) -> _ComputedStyle:
    hidden_by, is_collapsed = (
        _hiding_properties(parent.hidden_by, declarations),
        parent.is_collapsed,
    )
    if may_collapse and "display" in hidden_by - parent.hidden_by:
        hidden_by, is_collapsed = hidden_by - {"display"}, True
    appearance, lines = parent.appearance, declarations.get("text-decoration", "")
    alignment = "" if tag in _BOXES else declarations.get("vertical-align", tag)
    appearance = replace(
        appearance,
        hidden=bool(hidden_by),
        struck=appearance.struck or "line-through" in lines or tag in ("s", "del", "strike"),
        overlined=appearance.overlined or "overline" in lines,
        script=_script(tag, alignment) or appearance.script,
    )
    if "color" in declarations:
        appearance = replace(appearance, colour=read_colour(declarations["color"]))
    background = declarations.get("background", "none")
    if background not in ("none", "initial") and not _TRANSPARENT.fullmatch(background):
        appearance = replace(appearance, background=read_colour(background))
    return _ComputedStyle(appearance, hidden_by, is_collapsed)


def _script(tag: str, alignment: str) -> str:
    """`RAISED`, `LOWERED` or an empty string, from the tag and vertical-align of an element.

    Style sheets often put <sup> on the baseline, only to shift it by other means.
    """
    if alignment in ("top", "text-top"):
        return _SCRIPTS.get(tag, RAISED)
    return _SCRIPTS.get(alignment) or script_of_shift(alignment) or _SCRIPTS.get(tag, "")


def _hiding_properties(inherited: frozenset[str], declarations: css.Declarations) -> frozenset[str]:
    """The properties that hide the text of an element.

    An element can undo its parent's visibility, size and colour, but not its display or opacity.
    """
    hidden_by = set(inherited - ({"visibility", "font-size", "color"} & declarations.keys()))
    if declarations.get("display") == "none":
        hidden_by.add("display")
    if declarations.get("visibility") in ("hidden", "collapse"):
        hidden_by.add("visibility")
    if _TRANSPARENT.fullmatch(declarations.get("color", "")):
        hidden_by.add("color")
    hidden_by.update(
        n for n in ("opacity", "font-size") if _ZERO.fullmatch(declarations.get(n, ""))
    )
    return frozenset(hidden_by)
