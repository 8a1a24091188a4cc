"""Which names are letters: variables and parameters, as opposed to functions."""

import re
from collections.abc import Container, Iterable, Sequence

from junker_tables import limits
from junker_tables.errors import LimitError
from junker_tables.syntax.tree import Name, Node, walk

_GREEK_WORDS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)

GREEK = {chr(ord("α") + i): word for i, word in enumerate(_GREEK_WORDS.split())}

GREEK |= {capital: GREEK[capital.lower()].capitalize() for capital in "ΓΔΘΛΞΠΦΨΩ"}

GREEK_LETTERS = {word: letter for letter, word in GREEK.items()}

LETTER = re.compile(rf"(?:[A-HJ-Za-z{''.join(GREEK)}]|{'|'.join(GREEK.values())})[0-9]{{0,12}}")
"""What names a variable or a parameter without being declared. I is the imaginary unit."""


def letters_in(trees: Iterable[Node], known: Container[str] = ()) -> list[str]:
    """The names of parameters in the trees, in alphabetical order."""
    nodes = (node for tree in trees for node in walk(tree) if isinstance(node, Name))
    found = {
        n.text for n in nodes if n.declared or (n.text not in known and LETTER.fullmatch(n.text))
    }
    if len(found) > limits.MAX_LETTERS:
        raise LimitError(
            f"there are more than {limits.MAX_LETTERS} letters. Put numbers for some of them."
        )
    return sorted(found, key=lambda name: (name.rstrip("0123456789"), len(name), name))


def unused(choices: str, letters: Sequence[str]) -> str:
    """The first of the choices that is not among the letters, or else the first with a number.

    >>> unused("ji", ["j"]), unused("ji", ["i", "j"])
    ('i', 'j0')
    """
    names = (*choices, *(f"{choices[0]}{i}" for i in range(len(letters))))
    return next(name for name in names if name not in letters)


def letter_latex(name: str) -> str:
    stem, index = re.split(r"(?=[\[0-9])|$", name, maxsplit=1)
    word, index = GREEK.get(stem, stem), index.strip("[]")
    latex = "o" if word == "omicron" else f"\\{word}" if word in GREEK.values() else word
    latex = rf"\mathit{{{word}}}" if word[1:] and latex == word else latex
    return latex + (f"_{{{index}}}" if index[1:] else f"_{index}" if index else "")
