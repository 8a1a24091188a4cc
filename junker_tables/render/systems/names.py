"""Our names as another system may have them: legal, free and distinct."""

import re
from collections.abc import Iterable

from junker_tables.render.systems.syntax import Names
from junker_tables.syntax.letters import GREEK

# We cannot list all the words of five systems, so any other word counts as reserved.
_SAFE = re.compile(rf"(?:[A-Za-z]|{'|'.join(GREEK.values())}|am|schur)[0-9]*")
_GREEK_WORDS = str.maketrans(GREEK)
_INDEXED = re.compile(r"([^[]+)\[([0-9]+(?:[,;][0-9]+)*)\]")
_FUNCTION = "f"


def legal_names(ours: Iterable[str], rules: Names) -> tuple[dict[str, str], list[str]]:
    """The spelling of each name, and the names that had to give way to another.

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
        word = wanted = _word(stem, rules.joint)
        if indexed and stem in heads:
            word = heads[stem]
        else:
            word += rules.suffix if _is_reserved(stem, word, rules) else ""
            while word in taken:
                word += rules.suffix
            taken.add(word)
        if word != wanted:
            renamed.append(name)
        if indexed:
            heads[stem] = word
            word = rules.indexed.format(stem=word, indices=_indices(indexed[2], rules))
        spellings[name] = word
    return {name: spellings[name] for name in names}, renamed


def _word(name: str, joint: str) -> str:
    """In ASCII letters and digits. A p stands for a power, and two joints part two vectors."""
    text = name.translate(_GREEK_WORDS).replace("^", "p").rstrip("])")
    text = re.sub(r"[][(*,_]+", "_", text).replace(";", "__")
    text = re.sub(r"[^\w]", "", text, flags=re.ASCII)
    return (text if text[:1].isalpha() else f"x{text}").replace("_", joint)


def _is_reserved(name: str, word: str, rules: Names) -> bool:
    if name.endswith(("]", ")")):  # no system has such a word as e_2_1 or sumx1y2
        return False
    return not _SAFE.fullmatch(word) or bool(re.fullmatch(rules.reserved, word))


def _indices(text: str, rules: Names) -> str:
    vectors = text.split(";")
    return ",".join(map(rules.vector.format, vectors)) if vectors[1:] else text
