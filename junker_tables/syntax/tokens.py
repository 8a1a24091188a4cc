"""From text to tokens. Plain text, Unicode and LaTeX all give the same ones."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple
from unicodedata import normalize

from junker_tables.syntax.letters import GREEK_LETTERS
from junker_tables.syntax.source import Source

Split = Callable[[str, bool], bool]
"""Whether a name is a product of its letters, given the name and whether a bracket follows."""

_PLAIN = str.maketrans("−–‐·⋅×∗÷⁄𝔞\ufeff\u200b$`&∑", "---****//s     Σ")
_PLAIN |= str.maketrans("⩽⩾", "≤≥")
_PLAIN |= str.maketrans("\u00b5ϵϑϕϱϰ\u2126\u2206", "μεθφρκΩΔ")  # other shapes of Greek letters
_PLAIN |= {  # the italics of typeset mathematics
    code: ord(normalize("NFKC", chr(code)))
    for code in (*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D715), 0x210E)
}
_LEVEL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉₍₎", "0123456789-0123456789()")

_SPACE = r"\\(?:[,;:! \\()\[\]]|q?quad\b|(?:display|text)style|(?:no)?limits)|\{\}"
_SIZE = r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])\s*"
_STEM = (
    r"hyp[0-9]f[0-9]|[a-z]{4,}_[a-z]+|[A-Za-z]+|[α-ωΓΔΘΛΞΠΦΨΩ]"
    r"|\\(?:math(?:rm|it|frak)|operatorname|tilde)\s*(?:\{[\w\\ ]{1,40}\}|[a-z])|\\[A-Za-z]+"
)
_INDEX = (
    r"[₍][₀-₉₍₎,]+₎|_?[0-9]*[₀-₉]+(?:,[₀-₉]+)+|_?[0-9₀-₉]+|_\{[0-9,;() ]+\}|_[a-z]|_\{[a-z]\}"
    r"|(?:(?<=\b[ephmfs])|(?<=schur))(?:\(\[[0-9, ]+\]\)|\[\[[0-9, ]+\]\])"  # as in Sage
)
_TOKEN = re.compile(
    rf"(?P<space>{_SPACE})"
    r"|(?P<dots>\.\.\.+|[…⋯]|\\[lc]?dots[bcm]?(?![A-Za-z]))"
    r"|(?P<root>√\s*(?P<whole>[0-9]+(?:\.[0-9]+)?)?|\\sqrt\s*(?P<digit>[0-9]))"
    r"|(?P<skew>s_\{(?P<shapes>[0-9,() ]+/[0-9,() ]+)\})"
    r"|(?P<stack>\\substack\s*(?=\{))"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?P<scale>[eE][-+]?[0-9]+)?)"
    r"|(?P<over>[Σ∏]|\\(?:sum|Sigma|prod)(?![A-Za-z])"
    r"|(?:Π|\\Pi)(?=\s*(?:\\limits)?(?:\^(?:\w|\\infty|\{[^{}]*\}))?_(?![0-9]|\{[0-9,;() ]+\})))"
    r"|(?P<fraction>\\[tdc]?(?:frac|binom)(?![A-Za-z]))"
    rf"|(?P<mark>(?:{_SIZE})?\\[{{}}]|{_SIZE}[][()]|\*\*|\\(?:cdot|times|ast|div|[nlg]eq?|[lg]eqslant|[lg]t|atop)(?![A-Za-z]))"
    rf"|(?P<name>(?P<stem>{_STEM})(?:(?P<power>\^(?:[0-9]|\{{[0-9]+\}}))(?=_))?(?P<index>{_INDEX})?)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<other>\S)"
)
_MARKS = {
    **dict.fromkeys([r"\cdot", r"\times", r"\ast"], "*"),
    **dict.fromkeys([r"\ne", r"\neq"], "≠"),
    **dict.fromkeys([r"\le", r"\leq", r"\leqslant"], "≤"),
    **dict.fromkeys([r"\ge", r"\geq", r"\geqslant"], "≥"),
    **{r"\lt": "<", r"\gt": ">", r"\atop": ","},
    **{"**": "^", r"\div": "/", r"\{": "(", r"\}": ")", "[": "(", "]": ")"},
}
_COMMANDS = GREEK_LETTERS | {"infty": "oo"}
_PIECE = re.compile(r"(?:[DS][a-z]|.)[0-9]*")


class Token(NamedTuple):
    """A mark is its own `kind`. `vectors` holds a subscript such as that of a_{7,3}."""

    kind: str
    text: str
    at: int
    vectors: tuple[tuple[int, ...], ...] = ()


def tokens(source: Source, split: Split | None = None, unscaled: str = "") -> Iterator[Token]:
    r"""Where the end of a number such as 2e3 matches `unscaled`, it is no power of ten.

    >>> [token.text for token in tokens(Source(r"\mathfrak{a}_{12} \cdot x₁²"))]
    ['s12', '*', 'x1', '2', '']
    """
    text, start = source.text.translate(_PLAIN), 0
    stacked = 0  # where the lines of a \substack end
    while match := _TOKEN.search(text, start):
        kind, found, at, start = match.lastgroup, match[0], match.start(), match.end()
        if kind == "number":
            if match["scale"] and re.fullmatch(unscaled, match["scale"]):
                start = match.start("scale")
            yield Token(kind, text[at:start], at)
        elif kind == "name":
            yield from _names(match, source, split)
        elif kind == "fraction":
            yield Token(kind, "binomial" if "binom" in found else "/", at)
            if digits := re.match(r"\s*([0-9])\s*([0-9])?", text[start : start + 9]):  # \frac12
                yield from (Token("number", digit, at) for digit in digits.groups() if digit)
                start += digits.end()
        elif kind == "over":
            yield Token(kind, "sum" if found in ("Σ", r"\sum", r"\Sigma") else "product", at)
        elif kind == "root":
            yield Token("name", "sqrt", at)
            if number := match["whole"] or match["digit"]:
                yield from (Token("(", "(", at), Token("number", number, at), Token(")", ")", at))
        elif kind == "skew":
            marks = re.findall("[0-9]+|[,/]", match["shapes"])
            yield Token("name", "s", at)
            yield from (Token("number" if m.isdigit() else m, m, at) for m in ["[", *marks, "]"])
        elif kind == "dots":
            yield Token("name", "…", at)
        elif kind == "stack":
            stacked = text.find("}", start)
        elif found == "\\\\" and at < stacked:
            yield Token(",", ",", at)
        elif kind == "raised":
            yield Token(kind, found.translate(_LEVEL), at)
        elif kind != "space":
            bare = re.sub(_SIZE, "", found)
            mark = _MARKS.get(bare, bare) if kind == "mark" else found
            yield Token(mark, mark, at)
    yield Token("end", "", len(source.text.rstrip()))


def _names(match: re.Match[str], source: Source, split: Split | None) -> Iterator[Token]:
    stem, at = match["stem"], match.start()
    index = re.sub("[_{} ]", "", (match["index"] or "").translate(_LEVEL))
    before_bracket = bool(re.match(rf"\s*(?:{_SIZE})?[({{]", match.string[match.end() :][:20]))
    name = _stem(stem, before_bracket)
    if re.fullmatch("[0-9]*|[a-z]", index):
        name, vectors = name + "_" * index.isalpha() + index, []
    else:
        vectors = [piece.split(",") for piece in re.split(r";|\)\(", index.strip("()[]"))]
        if not all(n.isdigit() and len(n) < 100 for vector in vectors for n in vector):
            raise source.error(at, "this subscript is not understood", "Write one as in a_{7,3}.")
    whole = vectors or name in source.letters or not stem.isalpha()
    if split and not whole and split(name, before_bracket):
        yield from (Token("name", one[0], at + one.start()) for one in _PIECE.finditer(name))
    else:
        yield Token("name", name, at, tuple(tuple(map(int, vector)) for vector in vectors))
    if match["power"]:
        yield Token("raised", match["power"].strip("^{}"), match.start("power"))


def _stem(text: str, before_bracket: bool) -> str:
    if wrapped := re.fullmatch(r"\\(mathfrak|math\w\w|operatorname|tilde)\s*\{?(.*?)\}?", text):
        word = re.sub(r"[\\ ]", "", wrapped[2])
        return {("mathfrak", "a"): "s", ("tilde", "m"): "am"}.get((wrapped[1], word), word)
    if text == r"\Gamma" and before_bracket:
        return "gamma"
    if text.startswith("\\"):
        text = _COMMANDS.get(text[1:].removeprefix("var"), text[1:])
    return "pi" if text == "π" else text
