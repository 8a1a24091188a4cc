"""The appearance of the text in each element of an HTML page."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from junker_tables.tabular import css
from junker_tables.tabular.appearance import LOWERED, RAISED, Appearance, script_of_shift, unclear
from junker_tables.tabular.colours import BLACK, read_colour

_BLOCKS = {"html", "body", "main", "div", "section", "article", "aside", "nav", "header", "footer"}
_BLOCKS |= {"p", "figure", "form", "ul", "ol", "li", "dl", "dt", "dd", "pre", "details", "dialog"}
_BLOCKS |= {"h1", "h2", "h3", "h4", "table", "caption", "thead", "tbody", "tfoot", "tr"}
_BOXES = {*_BLOCKS, "td", "th", "math", "mtd", "img", "svg"}  # whose vertical-align is no script
_SCRIPTS = {"sup": RAISED, "super": RAISED, "sub": LOWERED}
_ATTRIBUTES = {"mathcolor": "color", "mathbackground": "background", "bgcolor": "background"}
_COLOUR_ATTRIBUTES = {"font": "color", "body": "text"}
_ZERO = re.compile(r"(?:0+\.?0*|\.0+)[a-z%]*")
_CLEAR = re.compile(r"transparent|rgba\(.*[,/] *0(?:\.0*)? *\)|#(?:\w{3}0|\w{6}00)")
_INHERITED = ("inherit", "unset", "currentcolor")
_STYLE = re.compile(r"<!--.*?(?:-->|\Z)|<style\b([^<>]*+)>(.*?)(?:</style|\Z)", re.I | re.S)


class _Computed(NamedTuple):
    look: Appearance = Appearance(colour=BLACK)
    veils: frozenset[str] = frozenset()
    """The properties that hide the text."""
    is_folded: bool = False


_INITIAL = _Computed()


@dataclass(frozen=True, eq=False)  # hashed by identity, which is quick
class Node:
    """An open element."""

    tag: str = ""
    path: tuple[frozenset[str], ...] = ()
    in_cell: bool = False
    is_mute: bool = False
    """Whether it holds no text of the page: a script, or KaTeX's second copy of a formula."""
    sure: _Computed = _INITIAL
    possible: _Computed = _INITIAL
    """With the rules too that may or may not select it."""

    @property
    def is_folded(self) -> bool:
        """Whether it is in a hidden row or block, which is read as a hidden worksheet is."""
        return self.sure.is_folded

    @property
    def takes_no_room(self) -> bool:
        return "display" in self.sure.veils

    @property
    def is_gone(self) -> bool:
        """Whether nothing within it can be read, whatever the styles there."""
        return self.takes_no_room or self.sure.look.struck

    @property
    def is_plain(self) -> bool:
        return self.sure.look.effect == self.possible.look.effect == (None, False, "")

    def is_like(self, other: "Node") -> bool:
        return (self.is_mute, self.sure, self.possible) == (
            other.is_mute,
            other.sure,
            other.possible,
        )

    def shown(self, text: str) -> str:
        if self.is_mute:
            return ""
        if self.sure.look.effect != self.possible.look.effect:
            return unclear(text)
        return self.sure.look.shown(text)


class Styles:
    def __init__(self) -> None:
        self._sheet = css.StyleSheet()
        self._node = lru_cache(maxsize=1 << 12)(self._resolve)

    def add_sheets(self, page: str) -> None:
        """Before the page is parsed, as a rule also holds for what stands above it."""
        for attributes, text in _STYLE.findall(page):
            if text and not re.search(r"""media\s*=\s*["']?print""", attributes):
                self._sheet.add(text)
                self._node.cache_clear()

    def child(self, parent: Node, tag: str, attributes: dict[str, str]) -> Node:
        features = frozenset(self._sheet.features.intersection(css.features(tag, attributes)))
        hints = [f"{_ATTRIBUTES[k]}:{v}" for k, v in attributes.items() if k in _ATTRIBUTES]
        if colour := attributes.get(_COLOUR_ATTRIBUTES.get(tag, "")):
            hints.append(f"color:{colour}")
        if "hidden" in attributes:
            hints.append("display:none")
        is_mute = tag in ("script", "style", "template") or attributes.get("class") == "katex-html"
        return self._node(
            parent, tag, features, ";".join(hints), attributes.get("style", ""), is_mute
        )

    def _resolve(
        self,
        parent: Node,
        tag: str,
        features: frozenset[str],
        hints: str,
        style: str,
        is_mute: bool,
    ) -> Node:
        path, in_cell = (*parent.path, features), parent.in_cell or tag in ("td", "th")
        rules = self._sheet.rules(path)
        folds = tag in _BLOCKS and not in_cell
        sure = _cascade(hints, [rule for rule in rules if rule.is_sure], style)
        return Node(
            tag,
            path,
            in_cell,
            is_mute or parent.is_mute,
            _computed(parent.sure, tag, sure, folds),
            _computed(parent.possible, tag, _cascade(hints, rules, style), folds),
        )


def _cascade(hints: str, rules: list[css.Rule], style: str) -> css.Declarations:
    declarations = css.read_declarations(hints)
    for rule in rules:
        declarations |= rule.declarations
    declarations |= css.read_declarations(style)
    declarations |= {name[:-1]: value for name, value in declarations.items() if name[-1] == "!"}
    return {name: value for name, value in declarations.items() if value not in _INHERITED}


def _computed(
    parent: _Computed, tag: str, declarations: css.Declarations, folds: bool
) -> _Computed:
    veils, is_folded = _veils(parent.veils, declarations), parent.is_folded
    if folds and "display" in veils - parent.veils:
        veils, is_folded = veils - {"display"}, True
    look, lines = parent.look, declarations.get("text-decoration", "")
    alignment = "" if tag in _BOXES else declarations.get("vertical-align", tag)
    look = replace(
        look,
        hidden=bool(veils),
        struck=look.struck or "line-through" in lines or tag in ("s", "del", "strike"),
        overlined=look.overlined or "overline" in lines,
        script=_script(tag, alignment) or look.script,
    )
    if "color" in declarations:
        look = replace(look, colour=read_colour(declarations["color"]))
    background = declarations.get("background", "none")
    if background not in ("none", "initial") and not _CLEAR.fullmatch(background):
        look = replace(look, background=read_colour(background))
    return _Computed(look, veils, is_folded)


def _script(tag: str, alignment: str) -> str:
    """Style sheets often put <sup> on the baseline, only to shift it by other means."""
    if alignment in ("top", "text-top"):
        return _SCRIPTS.get(tag, RAISED)
    return _SCRIPTS.get(alignment) or script_of_shift(alignment) or _SCRIPTS.get(tag, "")


def _veils(inherited: frozenset[str], declarations: css.Declarations) -> frozenset[str]:
    """An element can undo its parent's visibility, size and colour, but not the other two."""
    veils = set(inherited - ({"visibility", "font-size", "color"} & declarations.keys()))
    if declarations.get("display") == "none":
        veils.add("display")
    if declarations.get("visibility") in ("hidden", "collapse"):
        veils.add("visibility")
    if _CLEAR.fullmatch(declarations.get("color", "")):
        veils.add("color")
    veils.update(n for n in ("opacity", "font-size") if _ZERO.fullmatch(declarations.get(n, "")))
    return frozenset(veils)
