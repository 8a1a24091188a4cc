"""Turning our names into identifiers that are legal, free and distinct in another system."""

import re
from collections.abc import Iterable

from junker_tables.render.systems.syntax import Names
from junker_tables.syntax.letters import GREEK

# We cannot list all the names of five systems, so any but these counts as reserved.
_SAFE = re.compile(rf"(?:[A-Za-z]|{'|'.join(GREEK.values())}|am|schur)[0-9]*")
_GREEK_NAMES = str.maketrans(GREEK)
_INDEXED = re.compile(r"([^[]+)\[([0-9]+(?:[,;][0-9]+)*)\]")
_FUNCTION = "f"


def legal_names(ours: Iterable[str], rules: Names) -> tuple[dict[str, str], list[str]]:
    """The identifier for each of our names, and the names that had to give way to another.

    >>> legal_names(["a12", "e[2,1]", "sum(x1^2*y2)", "I", "α", "alpha"], Names("I", "_"))[0]
    {'a12': 'a12', 'e[2,1]': 'e_2_1', 'sum(x1^2*y2)': 'sum_x1p2_y2', 'I': 'I_', 'α': 'alpha_',
     'alpha': 'alpha'}
    """
    names = list(ours)
    spellings, renamed, taken = {}, [], {_FUNCTION}
    heads: dict[str, str] = {}  # of indexed names, which share one: e in e[2,1] and e[1,0]
    # Functions keep their letter before a plain letter does, and alpha its name before α.
    for name in sorted(names, key=lambda name: (not name.endswith("]"), not name.isascii())):
        indexed = _INDEXED.fullmatch(name) if rules.indexed else None
        stem = indexed[1] if indexed else name
        identifier = wanted = _identifier(stem, rules.joint)
        if indexed and stem in heads:
            identifier = heads[stem]
        else:
            identifier += rules.suffix if _is_reserved(stem, identifier, rules) else ""
            while identifier in taken:
                identifier += rules.suffix
            taken.add(identifier)
        if identifier != wanted:
            renamed.append(name)
        if indexed:
            heads[stem] = identifier
            identifier = rules.indexed.format(stem=identifier, indices=_indices(indexed[2], rules))
        spellings[name] = identifier
    return {name: spellings[name] for name in names}, renamed


def _identifier(name: str, joint: str) -> str:
    """Spell a name in ASCII letters and digits.

    A p stands for a power, and two joints part two vectors.
    """
    text = name.translate(_GREEK_NAMES).replace("^", "p").rstrip("])")
    text = re.sub(r"[][(*,_]+", "_", text).replace(";", "__")
    text = re.sub(r"[^\w]", "", text, flags=re.ASCII)
    return (text if text[:1].isalpha() else f"x{text}").replace("_", joint)


def _is_reserved(name: str, identifier: str, rules: Names) -> bool:
    if name.endswith(("]", ")")):  # no system has such a name as e_2_1 or sumx1y2
        return False
    return not _SAFE.fullmatch(identifier) or bool(re.fullmatch(rules.reserved, identifier))


def _indices(text: str, rules: Names) -> str:
    vectors = text.split(";")
    return ",".join(map(rules.vector.format, vectors)) if vectors[1:] else text
