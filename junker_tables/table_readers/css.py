"""The rules of a style sheet, and the elements that they select."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Declarations = dict[str, str]

_PROPERTIES = {"display", "visibility", "opacity", "font-size", "vertical-align", "color"}
_PROPERTIES |= {"background", "text-decoration"}
_SYNONYMS = {"background-color": "background", "text-decoration-line": "text-decoration"}
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)
_ALWAYS = re.compile(r"@(?:media\s+(?:only\s+)?(?:screen|all)\s*$|layer\b|supports\b)")
_BRACKETED = re.compile(r"\([^()]*+\)")
_NOT_AT_REST = re.compile(  # a state of the page, or something other than the element's text
    r"::|:(?:hover|focus|active|target|visited|checked|empty|before|after|first-l)"
)
_TOKEN = re.compile(
    r"""\s*+(?P<joint>[>+~])\s*+|(?P<space>\s++)|(?P<mark>[.#:]?)(?P<name>[\w-]++)|\*"""
    r"""|\[\s*+(?P<key>[\w-]++)\s*+(?:(?P<test>\W?=)\s*+["']?(?P<value>[^]"']*+))?[^]]*+\]|(?P<odd>.)"""
)


class _Step(NamedTuple):
    features: frozenset[str]
    is_child: bool  # of the step before, and not just any descendant


class Rule(NamedTuple):
    """One selector of a style sheet with its declarations. A rule of higher `rank` wins."""

    rank: tuple[int, ...]
    steps: tuple[_Step, ...]
    is_sure: bool
    """False if the selector has conditions that are not checked, such as :nth-child."""
    declarations: Declarations


def features(name: str, attributes: dict[str, str]) -> Iterator[str]:
    """The simple selectors that match an element, such as td, .wrong and [id=a]."""
    yield name
    yield from (f".{class_name}" for class_name in attributes.get("class", "").split())
    for key, value in attributes.items():
        yield from (f"[{key}]", f"[{key}={value}]")


def read_declarations(text: str) -> Declarations:
    """The CSS declarations in a text that can change what a person reads.

    The name of one that is marked as important ends in an exclamation mark.

    >>> read_declarations("margin: 0; DISPLAY: none !important; background-color: red")
    {'display!': 'none', 'background': 'red'}
    """
    declarations = {}
    for declaration in _COMMENT.sub("", text).lower().split(";"):
        name, _, value = map(str.strip, declaration.partition(":"))
        value, important, _ = value.partition("!")
        if (name := _SYNONYMS.get(name, name)) in _PROPERTIES:
            declarations[name + important] = value.strip()
    return declarations


class StyleSheet:
    """The CSS rules of one page. `features` holds each simple selector that they mention."""

    def __init__(self) -> None:
        self._rules: dict[str, list[Rule]] = defaultdict(list)  # by a feature of their subject
        self._count = 0
        self.features: set[str] = set()

    def add(self, text: str) -> None:
        """Parse the text of a style element, and add its rules."""
        for selectors, body in _rule_texts(text):
            if not (declarations := read_declarations(body)):
                continue
            for _ in range(3):  # the arguments of :not() and the like, which have commas
                selectors = _BRACKETED.sub("", selectors)
            for selector in selectors.split(","):
                self._add_rule(selector.strip(), declarations)

    def rules(self, path: Sequence[frozenset[str]]) -> list[Rule]:
        """The rules that select an element, the weakest first.

        `path` has the features of its ancestors, from the outermost in, and then its own.
        """
        candidates = (rule for key in ("", *path[-1]) for rule in self._rules.get(key, ()))
        return sorted((rule for rule in candidates if _selects(rule, path)), key=lambda r: r.rank)

    def _add_rule(self, selector: str, declarations: Declarations) -> None:
        if not selector or _NOT_AT_REST.search(selector):
            return
        steps, is_sure = _parse_selector(selector.replace(":root", "html"))
        needed = [feature for step in steps for feature in step.features]
        if not needed and not is_sure:
            return
        self._count += 1
        ids = sum(feature.startswith("[id=") for feature in needed)
        classes = sum(feature[0] in ".[" for feature in needed)
        rule = Rule((ids, classes, len(needed), self._count), steps, is_sure, declarations)
        self._rules[min(steps[-1].features, default="")].append(rule)
        self.features.update(needed)


def _rule_texts(text: str) -> Iterator[tuple[str, str]]:
    """The selectors and declarations of each rule, except rules for print or small screens."""
    heads: list[str] = []
    skipped = 0  # how many of the open braces begin something that does not always apply
    pieces = re.split("([{}])", _COMMENT.sub("", text))
    for piece, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            heads.append(piece.rpartition(";")[2].strip())
            if not _ALWAYS.match(heads[-1]):
                skipped += 1
        elif heads and not _ALWAYS.match(head := heads.pop()):
            skipped -= 1
            if not skipped and not head.startswith("@"):
                yield head, piece


def _parse_selector(selector: str) -> tuple[tuple[_Step, ...], bool]:
    """The steps of a selector, and whether all of it was understood.

    What is not understood is left out, so that the steps then select too much.
    """
    steps: list[_Step] = []
    needed: set[str] = set()
    is_child, is_sure = False, True
    for token in _TOKEN.finditer(selector):
        if token["joint"] in ("+", "~"):
            needed, is_sure = set(), False
        elif token["joint"] or token["space"]:
            steps.append(_Step(frozenset(needed), is_child))
            needed, is_child = set(), bool(token["joint"])
        elif token["mark"] == ":" or token["odd"]:
            is_sure = False
        elif name := token["name"]:
            needed.add({"": name.lower(), ".": f".{name}", "#": f"[id={name}]"}[token["mark"]])
        elif key := token["key"]:
            needed.add(f"[{key}={token['value']}]" if token["test"] == "=" else f"[{key}]")
            is_sure = is_sure and token["test"] in (None, "=")
    return (*steps, _Step(frozenset(needed), is_child)), is_sure


def _selects(rule: Rule, path: Sequence[frozenset[str]]) -> bool:
    depths: Sequence[int] = [len(path) - 1]  # where the step in hand may stand
    for step in reversed(rule.steps):
        if not (depths := [k for k in depths if k >= 0 and step.features <= path[k]]):
            return False
        depths = [k - 1 for k in depths] if step.is_child else range(max(depths))
    return True
