"""Writing a typed question in LaTeX, sign by sign, as the left side of its answer."""

import re
from collections.abc import Callable

from junker_tables.syntax.letters import GREEK, letter_latex

_COMMANDS = "sum|prod|Sigma|frac|sqrt|mathfrak|cdots|cdot|dots|neq|ne|leq|le|geq|ge|infty|exp|log"
_GREEK_WORDS = "|".join(word for word in GREEK.values() if word != "omicron")
_TOKEN = re.compile(
    r"(?P<nothing>\\left|\\right|\\[,;! ])"
    rf"|(?P<kept>\\(?:{_COMMANDS}|{_GREEK_WORDS})(?![a-zA-Z]))"
    r"|sqrt\((?P<root>-?[0-9]+)\)"
    r"|(?P<member>sum\((?:[a-z][0-9]+(?:\^[0-9]+)?[* ]?)+\)"
    r"|(?:schur|am|[aefhmps])(?:[0-9]+|\[[0-9,; ]+\]))"
    r"|(?P<call>[a-z]{3,})(?=\()"
    rf"|(?P<letter>(?:{_GREEK_WORDS}|[A-Za-z{''.join(GREEK)}])(?:[0-9]+|\[[0-9,]+\])?)"
    r"|(?:\^|\*\*) *(?P<exponent>-?[0-9]+|\([^(){}]*\))"
    r"|(?P<times> *\* *)"
    r"|(?P<sign>(?<=[\w)\]}]) *[-+] *)"
    r"|(?P<mark>[-0-9.,/()\[\]{}^_<>= ])"
    r"|(?P<unknown>.)",
    re.DOTALL,
)
_CALLS = {"sum": r"\Sigma", "product": r"\prod"}


def typed_latex(text: str, member: Callable[[str], str | None]) -> str | None:
    r"""Write a question in LaTeX, unless it is an equation or has a sign that may be unsafe.

    `member` gives the LaTeX of a name that is a member of a basis. No reading is chosen here, so
    the caller must check that the result means what the text does.

    >>> typed_latex("(x1-α)^10*2", lambda name: None)
    '(x_1 - \\alpha)^{10} \\cdot 2'
    """
    tokens = list(_TOKEN.finditer(text.strip()))
    if any(token["unknown"] for token in tokens) or "=" in re.sub(r"\{[^{}]*\}", "", text):
        return None
    latex = " ".join("".join(_piece(token, member) for token in tokens).split())
    latex = re.sub(r" (?=[)\]}^_,])", "", latex)
    return None if _has_bare_script(latex) or _has_bare_fraction(latex) else latex


def _piece(token: re.Match[str], member: Callable[[str], str | None]) -> str:
    if token["member"] and (latex := member(token[0])):
        return f"({latex})" if _needs_brackets(token, latex) else latex
    if token[0].startswith("sum("):
        return r"\Sigma" + "".join(_piece(t, member) for t in _TOKEN.finditer(token[0][3:]))
    if token["member"] or token["letter"]:
        latex = letter_latex(token[0].replace(" ", ""))
        return f"{latex} " if latex[1:].isalpha() else latex
    if token["call"]:
        return _CALLS.get(token[0], rf"\operatorname{{{token[0]}}}")
    if token["root"]:
        return rf"\sqrt{{{token['root']}}}"
    if token["exponent"]:
        exponent = token["exponent"].strip("()")
        return f"^{{{exponent}}}" if exponent[1:] else f"^{exponent}"
    if token["times"]:
        is_needed = token.string[token.end() :][:1].isdigit() or "/" in token.string
        return r" \cdot " if is_needed else " "
    if token["sign"]:
        return f" {token[0].strip()} "
    return "" if token["nothing"] else token[0]


def _needs_brackets(token: re.Match[str], latex: str) -> bool:
    """Whether a Σ would take in a power or a factor that follows it."""
    rest = token.string[token.end() :].lstrip()
    return " " in latex and bool(rest) and rest[0] not in "+-),]"


def _has_bare_fraction(latex: str) -> bool:
    """Whether a side of a fraction lacks its braces, so that it cannot be measured or broken."""
    while (shorter := re.sub(r"\\frac§§|\{(?:(?!\\frac)[^{}])*\}", "§", latex)) != latex:
        latex = shorter
    return r"\frac" in latex


def _has_bare_script(latex: str) -> bool:
    """Whether TeX would stop, as at x^2^3, or lower only the first sign, as in x_12."""
    script = r"(?:\{[^{}]*\}|\w)"
    return bool(re.search(rf"[_^](?![{{\w\\])|[_^][0-9]{{2}}|([_^]){script}\1", latex))
