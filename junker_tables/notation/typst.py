"""Translating formulas from LaTeX to Typst, and labels and numbers back again."""

import re
from collections.abc import Iterator
from functools import lru_cache

from junker_tables.errors import InputError

_SAME = (
    "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon chi "
    "psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega sum times quad partial "
    "nabla ell approx equiv in subset log ln exp sin cos tan det dim deg min max mod"
)
_SYMBOLS = {name: name for name in _SAME.split()} | {
    **{"varphi": "phi", "phi": "phi.alt", "varepsilon": "epsilon", "epsilon": "epsilon.alt"},
    **{f"var{name}": f"{name}.alt" for name in ("theta", "pi", "rho", "sigma", "kappa")},
    **{"cdots": "dots.c", "ldots": "dots.h", "dots": "dots.h", "cdot": "dot.op", "prod": "product"},
    **{"le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!=", "to": "->"},
    **{"infty": "infinity", "pm": "plus.minus", "mapsto": "|->", "ast": "*", "circ": "compose"},
    **{"vdash": "tack.r", "prime": "prime", "|": "bar.v.double", "mid": "divides"},
    **{",": "thin", ";": "thick", " ": "space", "!": "", "left": "", "right": ""},
    **{mark: "\\" + mark for mark in "{}$%#&_"},
}
_FUNCTIONS = {
    **{"mathfrak": "frak", "mathrm": "upright", "mathbb": "bb", "mathbf": "bold", "mathcal": "cal"},
    **{"tilde": "tilde", "hat": "hat", "bar": "macron", "overline": "overline", "sqrt": "sqrt"},
}
_OF_TWO = {"tfrac": "frac", "frac": "frac", "dfrac": "frac", "binom": "binom", "root": "root"}
_TOKEN = re.compile(r"\\text\{[^{}\\]*\}|\\[A-Za-z]+|\\.|\S")
_NUMBER = re.compile(r"(-?)(?:([0-9]+)|\\tfrac\{([0-9]+)\}\{([0-9]+)\})")


def to_typst(formula: str) -> str:
    r"""Translate a formula from LaTeX to Typst. A command that is not known here is refused.

    >>> to_typst(r"-\tfrac{1}{12}"), to_typst(r"\mathfrak{a}_{1,2}^{10} \tilde{m}_{(2)(1)} xy")
    ('-1/12', 'frak(a)_(1,2)^10 tilde(m)_((2) (1)) x y')
    """
    if number := _NUMBER.fullmatch(formula):
        return number[1] + (number[2] or f"{number[3]}/{number[4]}")
    return _translated(formula)


@lru_cache(maxsize=1 << 14)
def _translated(formula: str) -> str:
    formula = re.sub(r"(_(?:\w|\{[^{}]*\}))('+)", r"\2\1", formula)
    formula = re.sub(r"\\sqrt\s*\[([^][]*)\]", r"\\root{\1}", formula)
    formula = re.sub(r"\\(?:left|right)\s*\.", "", formula)
    return _group(iter(_TOKEN.findall(formula)), False)


def _group(tokens: Iterator[str], is_argument: bool) -> str:
    """Translate the tokens up to the brace that closes the current group.

    In an argument, a comma must be escaped, or it would begin the next argument.
    """
    text = ""
    for token in tokens:
        if token == "}":
            break
        if token in "_^":
            script = _atom(next(tokens, ""), tokens, False)
            script = script if re.fullmatch(r"[0-9]+|\w", script) else f"({_paired(script)})"
            base = text or '""'  # a script needs something to stand on
            text = base + token + script
        else:
            atom = _atom(token, tokens, is_argument)
            continues_number = re.search(r"(?<![_^\d])\d[\d.]*$", text) and re.match(r"[\d.]", atom)
            touches = continues_number or text[-1:] in "(,|" or atom in "),'|"
            text += atom if touches else f" {atom}"
    return text


def _atom(token: str, tokens: Iterator[str], is_argument: bool) -> str:
    """Translate one token, taking the arguments of a command from the tokens that follow."""

    def argument() -> str:
        return _paired(_atom(next(tokens, ""), tokens, True)) or '""'

    name = token[1:]
    if token == "{":
        return _group(tokens, is_argument)
    if not token.startswith("\\"):
        if token == "~":
            return "space"
        is_special = token in '/"@' or (is_argument and token in ",;:")
        return f"\\{token}" if token and is_special else token
    if name.startswith("text{"):
        return '"{}"'.format(name[5:-1].replace('"', '\\"'))
    if name in _FUNCTIONS:
        return f"{_FUNCTIONS[name]}({argument()})"
    if name in _OF_TWO:
        return f"{_OF_TWO[name]}({argument()}, {argument()})"
    if name not in _SYMBOLS:
        raise InputError(f"{token} has no name in Typst that is known here. Type its sign itself.")
    return _SYMBOLS[name]


def _paired(text: str) -> str:
    """Escape the brackets of a text if one lacks its partner, as that would end a script."""
    inner, count = text, 1
    while count:
        inner, count = re.subn(r"\([^()\[\]]*\)|\[[^()\[\]]*\]", "", inner)
    return re.sub(r"[][()]", r"\\\g<0>", text) if re.search(r"[][()]", inner) else text


_BACK = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\bfrac\(([^(),]*), *([^(),]*)\)", r"\\frac{\1}{\2}"),
        (r"\bfrak\((\w)\)", r"\\mathfrak{\1}"),
        (r"\btilde\((\w)\)", r"\\tilde{\1}"),
        (r"\bupright\(([a-z ]*)\)", r"\1"),
        (r"\b(Sigma|alpha|sum|quad)(?![a-z])", r"\\\1"),
        (r"([_^])\(((?:[^()]|\([^()]*\))*+)\)", r"\1{\2}"),
        (r"([_^])([0-9]+)", r"\1{\2}"),
        (r'""|\\(?=[/,])', ""),
    )
]


def from_typst(formula: str) -> str:
    r"""Translate a formula from Typst to LaTeX, as far as labels and numbers need it.

    >>> print(from_typst("frak(a)_12^2 m_((2,1) (0,1))"))
    \mathfrak{a}_{12}^{2} m_{(2,1) (0,1)}
    """
    for pattern, replacement in _BACK:
        formula = pattern.sub(replacement, formula)
    return formula
