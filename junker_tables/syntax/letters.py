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
    """List the names of the parameters in some trees, in alphabetical order."""
    nodes = (node for tree in trees for node in walk(tree) if isinstance(node, Name))
    names = {
        n.text for n in nodes if n.declared or (n.text not in known and LETTER.fullmatch(n.text))
    }
    if len(names) > limits.MAX_LETTERS:
        raise LimitError(
            f"there are more than {limits.MAX_LETTERS} letters. Put numbers for some of them."
        )
    return sorted(names, key=lambda name: (name.rstrip("0123456789"), len(name), name))


def unused(choices: str, letters: Sequence[str]) -> str:
    """Choose a name that is not among the letters: one of the choices, or the first with a number.

    >>> unused("ji", ["j"]), unused("ji", ["i", "j"])
    ('i', 'j0')
    """
    names = (*choices, *(f"{choices[0]}{i}" for i in range(len(letters))))
    return next(name for name in names if name not in letters)


def letter_latex(name: str) -> str:
    r"""Write the name of a letter in LaTeX, with its index as a subscript.

    >>> letter_latex("α12"), letter_latex("kx")
    ('\\alpha_{12}', '\\mathit{kx}')
    """
    stem, index = re.split(r"(?=[\[0-9])|$", name, maxsplit=1)
    latex, index = _stem_latex(GREEK.get(stem, stem)), index.strip("[]")
    if not index:
        return latex
    return f"{latex}_{{{index}}}" if index[1:] else f"{latex}_{index}"


def _stem_latex(stem: str) -> str:
    if stem == "omicron":  # TeX has no command for it
        return "o"
    if stem in GREEK.values():
        return f"\\{stem}"
    return rf"\mathit{{{stem}}}" if stem[1:] else stem
