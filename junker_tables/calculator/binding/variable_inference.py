"""Inferring what a question leaves unsaid: which of its names are the variables, or the roots."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from junker_tables.calculator.binding.names import DIGITS, Names, Unknown
from junker_tables.calculator.binding.options import as_variables, spelling
from junker_tables.calculator.binding.ranges import is_cycle
from junker_tables.calculator.binding.reading_rules import Dialect, Text
from junker_tables.calculator.bound_tree import COUNT, Coordinate, Letter, Misfit
from junker_tables.calculator.reserved_letters import as_moment
from junker_tables.errors import InputError
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import GREEK_LETTERS, LETTER
from junker_tables.syntax.tree import Call, Name, Node, Sum, free_names, walk
from junker_tables.textio.notes import collected_notes, note

_CYCLES = ("abcd", "xyzw", "αβγδ")  # the usual names in a cyclic sum


def with_variables(dialect: Dialect, texts: Sequence[Text]) -> tuple[Dialect, bool]:
    """Add to a dialect the variables that the question shows. Say whether they are a guess."""
    if listed := listed_variables(dialect, texts[0]):
        return dialect.with_variables(listed), False
    if dialect.at_roots:
        return dialect, False
    if dialect.unknown and not dialect.variables:
        names = likely_roots(dialect, texts[0])
        _note_namesakes(dialect, texts[0])
        named = dialect._replace(variables=as_variables(names)) if names else dialect
    else:
        names = [] if dialect.series else likely_variables(dialect, texts[0], texts[1:])
        named = dialect.with_variables(names) if names else dialect
    if names and all(map(as_moment, names)):
        note(f"{','.join(names)} were taken for the variables. For moments, give --moments.")
    return named, bool(names)


def digits_are_degrees(dialect: Dialect, texts: Sequence[Text]) -> bool:
    """Whether each digit is the degree in one series, as the zero of p_{01} shows for p_{11}."""
    if dialect.notation == "classical" or dialect.series == 1:
        return False
    names = (node for node in walk(*(text.tree for text in texts)) if isinstance(node, Name))
    matches = (DIGITS.fullmatch(name.text) for name in names if not name.declared)
    return any(match and match[2][0] == "0" and match[2].strip("0") for match in matches)


def family_of_moments(dialect: Dialect, texts: Sequence[Text], at_need: bool) -> str:
    """Give the family of moments for the answer, if names such as kappa2 are moments.

    They are so beside a mean, or beside r. Else a question may be symmetric in them, as in any
    letters, and they are moments only `at_need`.
    """
    nodes = list(walk(*(text.tree for text in texts)))
    if any(isinstance(node, Call) and node.name == "mean" for node in nodes):
        return "cumulants"
    names = [spelling(node) for node in nodes if isinstance(node, Name) and not node.declared]
    moments = [moment[0] for name in names if (moment := as_moment(name))]
    indexed = any(name[-1] in "0123456789]" and as_moment(name) for name in names)
    if not moments or dialect.series or not (at_need or (indexed and "r" in names)):
        return ""
    return moments[0]


def letters_beside_unknown(dialect: Dialect, question: Text) -> set[str] | None:
    """Give the other letters of a question in the unknown of --roots, such as x^5 + t/x.

    It is None if the question lacks the unknown, or has a root or a function.
    """
    calls = {node.name for node in walk(question.tree) if isinstance(node, Call)}
    if dialect.variables or calls - {"sqrt"}:
        return None
    try:
        with collected_notes():
            meanings = {*map(Names(dialect).meaning, free_names(question.tree))} - {COUNT}
    except Fault:
        return None
    letters = {meaning.name for meaning in meanings if isinstance(meaning, Letter)}
    if len(letters) < len(meanings) or dialect.unknown not in letters:
        return None
    return letters - dialect.letters - {dialect.unknown}


def _note_namesakes(dialect: Dialect, question: Text) -> None:
    """Note that m1 and m2 are our functions, even beside an equation in m."""
    present = {name.text for name in free_names(question.tree)} - dialect.letters
    for stem in sorted({dialect.unknown, "m", "a"} & {*"aephmσ"}):
        roots = [f"{stem}{i + 1}" for i in range(dialect.points or 0)]
        ours, named = [name for name in roots if name in present], ",".join(roots)
        if ours and (stem == dialect.unknown or ours == roots):
            note(f"{ours[0]} was not read as a root. For that, give --variables {named}.")


def listed_variables(dialect: Dialect, question: Text) -> list[str]:
    """Give the variables that a list names, as in e2(x,y,z). A list with dots names none."""
    lists = {
        tuple(spelling(item) if isinstance(item, Name) else "…" for item in call.arguments[1:])
        for call in walk(question.tree)
        if isinstance(call, Call) and call.name == "of"
    }
    lists = {names for names in lists if "…" not in names}
    for names in sorted(lists):
        if len(lists) > 1 or (dialect.variables and dialect.variables.keys() != {*names}):
            listed = ",".join(names)[:60]
            raise InputError(f"the arguments {listed} are not the variables. Correct them.")
    return [*lists.pop()] if lists else []


def likely_variables(dialect: Dialect, question: Text, given: Sequence[Text]) -> list[str]:
    """Guess the variables of texts that use none of our functions, and some unknown name.

    Of the given equations, only the left sides count.
    """
    sides = [text.tree.terms[0][1] for text in given if isinstance(text.tree, Sum)]
    names, variables, unknown = Names(dialect), set(), False
    for node in (name for tree in (question.tree, *sides) for name in _outside_sums(tree)):
        if not (node.declared or LETTER.fullmatch(node.text)):
            return []
        try:
            with collected_notes():
                meaning = names.meaning(node)
        except Fault as fault:
            if not (isinstance(fault, Unknown) or node.text.endswith("0")):
                return []
            meaning, unknown = COUNT, True
        if meaning is COUNT or isinstance(meaning, Coordinate):
            variables.add(spelling(node))
        elif not isinstance(meaning, Letter):
            return []
    lone = re.fullmatch(r"\s*\w+\s*", question.source.text) and not given
    cyclic = any(isinstance(node, Call) and is_cycle(node) for node in walk(question.tree))
    if cyclic and unknown:
        variables |= _rest_of_cycle(variables, dialect, question)
    enough = len(variables) >= (3 if cyclic else 2) and dialect.points in (None, len(variables))
    return _in_order(variables) if unknown and enough and not lone else []


def _rest_of_cycle(names: set[str], dialect: Dialect, question: Text) -> set[str]:
    r"""The variables that a \sum_{cyc} of a^2 b leaves unsaid. By default there are three."""
    outside = {spelling(name) for name in free_names(question.tree) if not name.declared}
    for alphabet in _CYCLES:
        cycle = alphabet[: dialect.points or 3]
        if (
            min(names) == cycle[0]
            and names < {*cycle}
            and not (outside or dialect.letters & {*cycle})
        ):
            if not dialect.points:
                note(f"the cycle was taken to be {','.join(cycle)}. For another, give --variables.")
            return {*cycle}
    return set()


def likely_roots(dialect: Dialect, question: Text) -> list[str]:
    """Guess the user's names for the roots, if the text has none of ours. They may not be all.

    In a resolvent the unknown is one of them, beside functions too.
    """
    names, points = Names(dialect), dialect.points or 0
    calls = [n for n in walk(question.tree) if isinstance(n, Call) and n.name in ("sum", "product")]
    inner = [name for call in calls for name in free_names(call.arguments[0])]
    outer = [*free_names(question.tree)]
    try:
        with collected_notes():
            meanings = [names.meaning(node, "ijklmn") for node in (*outer, *inner)]
    except Fault:
        return []
    kinds = {type(meaning) for meaning in meanings if meaning is not COUNT}
    letters = {
        meaning.name for meaning in meanings if isinstance(meaning, Letter)
    } - dialect.letters
    stands = dialect.unknown in letters & {*map(spelling, outer)} and Coordinate not in kinds
    first = [dialect.unknown] if dialect.permutes and stands else []
    if kinds - {Letter}:
        return first
    order, summed = _in_order(letters), {spelling(node) for node in inner}
    runs = [[name for _, name in run] for _, run in groupby(enumerate(order), _offset)]
    monomials = all(is_cycle(c) or Sum not in map(type, walk(c.arguments[0])) for c in calls)
    if calls:
        runs = [run for run in runs if {*run} <= summed and len(run) <= points]
        if "x" in summed:
            return next((run for run in runs if run[0] == "x" and run[1:] and monomials), first)
        choices = [run for run in runs if (run[1:] and monomials) or len(order) == 1]
        choices = choices or [run for run in runs if len(run) == points]
    else:
        choices = [run for run in runs if len(run) == points]
        if not dialect.permutes:  # else no lack of symmetry would show a wrong guess
            choices = choices or ([order] if len(order) == points else [])
        elif not choices:
            choices = [run for run in runs if len(runs) == 1 and len(run) < points and not first]
    if first:
        return next((run for run in choices if dialect.unknown in run), first)
    if order and len(choices) != 1:
        raise Misfit(
            f"none of {', '.join(order)[:60]} is known to be a root. Name the roots with "
            "--variables, or write them as x1, x2, …; p2 is the sum of their squares. "
            "Declare a coefficient with --letters."
        )
    return choices[0] if order else []


def _outside_sums(tree: Node) -> Iterator[Name]:
    """The names outside sums, and those in a cyclic sum, which names its variables itself."""
    yield from free_names(tree)
    for node in walk(tree):
        if isinstance(node, Call) and is_cycle(node):
            yield from free_names(node.arguments[0])


def _in_order(names: Iterable[str]) -> list[str]:
    def rank(name: str) -> tuple[str, int, str]:
        return GREEK_LETTERS.get(name, name).rstrip("0123456789"), len(name), name

    return sorted(names, key=rank)


def _offset(numbered: tuple[int, str]) -> tuple[str, int]:
    """A key that is the same for names that follow each other, as a,b,c or r1,r2,r3 do."""
    place, name = numbered
    stem = name.rstrip("0123456789")
    if stem != name:
        return stem, int(name[len(stem) :]) - place
    return "", ord(GREEK_LETTERS.get(name, name)[0]) - place
