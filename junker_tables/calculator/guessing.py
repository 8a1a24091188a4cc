"""What a question leaves unsaid: which of its names are the variables, or the roots."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from junker_tables.calculator.resolving import CYCLES
from junker_tables.calculator.setting import Coordinate, Setting, spelling
from junker_tables.calculator.vocabulary import Count, Letter, Member, Unknown, Vocabulary
from junker_tables.errors import InputError
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import GREEK_LETTERS, LETTER
from junker_tables.syntax.tree import Call, Name, Node, Sum, free_names, walk

_SAGE = re.compile(r"\b([ephmfs]|schur)\((\[[0-9, ]+\])\)")
_DOUBLED = re.compile(r"(?<=[ephmfsr])\[(\[[0-9, ]+\])\]")
_CALLED = re.compile(r"\b([eph])\(([0-9]+)\)")
_ARGUMENTS = re.compile(
    r"(?<![A-Za-z])(?:[ephmfsσ]|schur|am|\\sigma)(?:_?[0-9₀-₉]+|_\{[0-9,() ]+\}|\[[0-9, ]+\])"
    r"(\(([^(),]+(?:,[^(),]+)+)\))"
)


def respelt(text: str, setting: Setting) -> tuple[str, str | None]:
    """Sage's m([2,1]), and e2(x,y,z) without its arguments, which are given back. No place moves.

    >>> respelt("m([2,1]) - e2(x,y)", Setting())
    ('m[2,1]   - e2     ', 'x,y')
    """
    text = _DOUBLED.sub(r"\1  ", text)
    if "(" not in text:
        return text, None
    text = _SAGE.sub(r"\1\2  ", text)
    if setting.classical:
        text = _CALLED.sub(lambda m: m[0] if m[1] in setting.letters else f"{m[1]}[{m[2]}]", text)
    lists = {"".join(match[2].split()) for match in _ARGUMENTS.finditer(text)}
    if len(lists) != 1:
        return text, None
    text = _ARGUMENTS.sub(lambda m: m[0].removesuffix(m[1]) + " " * len(m[1]), text)
    names = lists.pop()
    return text, None if re.search(r"\.\.|…|dots", names) else names


def likely_variables(setting: Setting, texts: Sequence[str]) -> list[str]:
    """The names in texts that use none of our functions, and some name that we do not know.

    The first text is the question. Of the given equations, only the left sides count.
    """
    reading = replace(setting, series=1, letters=setting.letters | {"e"})
    try:
        sides = [texts[0], *(text.partition(" = ")[0] for text in texts[1:])]
        trees = [reading.tree(reading.source(text)) for text in sides]
    except InputError:
        return []
    vocabulary, names, unknown = Vocabulary(setting), dict[str, None](), False
    for node in (name for tree in trees for name in _outside_sums(tree)):
        try:
            meaning = vocabulary.meaning(node)
        except Fault as fault:
            if not (isinstance(fault, Unknown) or node.text.endswith("0")):
                return []
            meaning, unknown = Count(), True
        if isinstance(meaning, Member) or not LETTER.fullmatch(node.text):
            return []
        if isinstance(meaning, Coordinate | Count):
            names[spelling(node)] = None
    lone = re.fullmatch(r"\s*\w+\s*", texts[0]) and not texts[1:]
    least = 3 if any(map(_is_cyclic, walk(trees[0]))) else 2
    return _in_order(names) if unknown and len(names) >= least and not lone else []


def likely_roots(setting: Setting, text: str) -> list[str]:
    """The user's own names for the roots, if the text has none of ours. They may not be all."""
    tree, vocabulary = setting.tree(setting.source(text)), Vocabulary(setting)
    calls = [node for node in walk(tree) if isinstance(node, Call)]
    inner = [name for call in calls for name in free_names(call.arguments[0])]
    found = set()
    for node in [*free_names(tree), *inner]:
        try:
            meaning = vocabulary.meaning(node, in_sum=True)
        except Fault:
            return []
        if isinstance(meaning, Member | Coordinate):
            return []
        if isinstance(meaning, Letter) and meaning.name not in setting.letters:
            found.add(meaning.name)
    names, summed = _in_order(found), {spelling(node) for node in inner}
    runs = [[name for _, name in run] for _, run in groupby(enumerate(names), _offset)]
    monomials = all(_is_cyclic(c) or Sum not in map(type, walk(c.arguments[0])) for c in calls)
    if calls:
        runs = [run for run in runs if {*run} <= summed and len(run) <= (setting.points or 0)]
        if "x" in summed:
            return next((run for run in runs if run[0] == "x" and run[1:] and monomials), [])
        choices = [run for run in runs if (run[1:] and monomials) or len(names) == 1]
        choices = choices or [run for run in runs if len(run) == setting.points]
    else:
        choices = [run for run in runs if len(run) == setting.points]
        choices = choices or [names] * (len(names) == setting.points)
    if names and len(choices) != 1:
        raise InputError(
            f"none of {', '.join(names)[:60]} is known to be a root. Name the roots with "
            "--variables, or write them as x1, x2, …; p2 is the sum of their squares."
        )
    return choices[0] if names else []


def _is_cyclic(node: Node) -> bool:
    return isinstance(node, Call) and any(each[1] in CYCLES for each in node.arguments[1:2])


def _outside_sums(tree: Node) -> Iterator[Name]:
    """A cyclic sum names its variables itself."""
    yield from free_names(tree)
    for node in walk(tree):
        if isinstance(node, Call) and _is_cyclic(node):
            yield from free_names(node.arguments[0])


def _in_order(names: Iterable[str]) -> list[str]:
    def rank(name: str) -> tuple[str, int, str]:
        return GREEK_LETTERS.get(name, name).rstrip("0123456789"), len(name), name

    return sorted(names, key=rank)


def _offset(numbered: tuple[int, str]) -> tuple[str, int]:
    """The same for names that follow each other, as a,b,c or r1,r2,r3 do."""
    place, name = numbered
    stem = name.rstrip("0123456789")
    if stem != name:
        return stem, int(name[len(stem) :]) - place
    return "", ord(GREEK_LETTERS.get(name, name)[0]) - place
