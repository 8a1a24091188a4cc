"""From text to tokens. Plain text, Unicode and LaTeX all give the same ones."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple
from unicodedata import normalize

from junker_tables.syntax.equation_numbers import without_equation_numbers
from junker_tables.syntax.latex_spacing import SIZE, SPACING
from junker_tables.syntax.letters import GREEK_LETTERS
from junker_tables.syntax.source_text import Source

Split = Callable[[str, bool], bool]
"""Whether a name is a product of its letters, given the name and whether a bracket follows."""

_PLAIN = str.maketrans("−–‐·⋅×∗÷⁄𝔞∑′’", "---****//sΣ''")
_PLAIN |= str.maketrans("⩽⩾", "≤≥")
_PLAIN |= str.maketrans("\u00b5ϵϑϕϱϰ\u2126\u2206", "μεθφρκΩΔ")  # other shapes of Greek letters
_PLAIN |= {  # the italics of typeset mathematics
    code: ord(normalize("NFKC", chr(code)))
    for code in (*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D715), 0x210E)
}
_LEVEL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉₍₎", "0123456789-0123456789()")

_FONT = r"\\(?P<font>math[a-z]{2,6}|operatorname|text|boldsymbol|(?:wide)?tilde)(?![A-Za-z])"
_STYLED = re.compile(rf"{_FONT}\s*(?:\{{(?P<word>[\w\\ ]{{1,40}})\}}|(?P<letter>[A-Za-z]))")
_STEM = (
    r"hyp[0-9]f[0-9]|[a-z]{4,}_[a-z]+|[A-Za-z]+|[α-ωΓΔΘΛΞΠΦΨΩ]"
    rf"|{_STYLED.pattern}|\\[A-Za-z]+"
)
_INDEX = (
    r"[₍][₀-₉₍₎,]+₎|_?[0-9]*[₀-₉]+(?:,[₀-₉]+)+|_?[0-9₀-₉]+|_\{[0-9,;() ]+\}|_[a-z]|_\{[a-z]\}"
    r"|(?:(?<=\b[ephmfs])|(?<=schur))(?:\(\[[0-9, ]+\]\)|\[\[[0-9, ]+\]\])"  # as in Sage
)
_TOKEN = re.compile(
    rf"(?P<space>{SPACING})"
    r"|(?P<vulgar>(?:(?P<units>[0-9]+) ?)?(?P<part>[¼-¾⅐-⅞]))"
    r"|(?P<primes>['″]|\^\\prime(?![A-Za-z])|\^\{(?:\\prime ?)+\})"
    r"|(?P<dots>\.\.\.+|[…⋯]|\\[lc]?dots[bcm]?(?![A-Za-z]))"
    r"|(?P<root>√\s*(?P<whole>[0-9]+(?:\.[0-9]+)?)?|\\sqrt\s*(?P<digit>[0-9]))"
    r"|(?P<skew>s_\{(?P<shapes>[0-9,() ]+/[0-9,() ]+)\})"
    r"|(?P<unequal>\\not\s*=)"
    r"|(?P<stack>\\substack\s*(?=\{))"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?P<scale>[eE][-+]?[0-9]+)?)"
    r"|(?P<over>[Σ∏]|\\(?:sum|Sigma|prod)(?![A-Za-z])"
    r"|(?:Π|\\Pi)(?=\s*(?:\\limits)?(?:\^(?:\w|\\infty|\{[^{}]*\}))?_(?![0-9]|\{[0-9,;() ]+\})))"
    r"|(?P<fraction>\\[tdc]?(?:frac|binom)(?![A-Za-z]))"
    rf"|(?P<mark>(?:{SIZE})?\\[{{}}]|{SIZE}[][()/]|\*\*|\\(?:cdot|times|ast|div|[nlg]eq?|[lg]eqslant|[lg]t|atop)(?![A-Za-z]))"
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
_NOT_FOR_US = (r"\pm", r"\mp", r"\mod", r"\bmod", r"\pmod", r"\pod", r"\equiv")
_PROSE = {"and", "or", "if", "let", "for", "with", "where", "when", "then", "over", "given", "find"}
_PIECE = re.compile(r"(?:[DS][a-z]|.)[0-9]*")
_UPRIGHT = ("mathrm", "mathit", "operatorname")  # a word in these is the same word
_STYLED_NAMES = {
    ("mathfrak", "a"): "s",
    ("tilde", "m"): "am",
    ("mathbb", "E"): "mean",
    **{("text", word): word for word in ("E", "Var", "Cov")},
}


class Token(NamedTuple):
    """The smallest piece of an expression: a number, a name, or a mark such as + or (.

    A mark is its own `kind`. `vectors` holds a subscript such as that of a_{7,3}.
    """

    kind: str
    text: str
    at: int
    vectors: tuple[tuple[int, ...], ...] = ()


def tokens(source: Source, split: Split | None = None, unscaled: str = "") -> Iterator[Token]:
    r"""Cut a text into tokens. The last one has the kind "end".

    Where the end of a number such as 2e3 matches `unscaled`, it is no power of ten.

    >>> [token.text for token in tokens(Source(r"\mathfrak{a}_{12} \cdot x₁²"))]
    ['s12', '*', 'x1', '2', '']
    """
    text, start = without_equation_numbers(source.text).translate(_PLAIN), 0
    stacked = 0  # where the lines of a \substack end
    while match := _TOKEN.search(text, start):
        kind, typed, at, start = match.lastgroup, match[0], match.start(), match.end()
        if kind == "number":
            if match["scale"] and re.fullmatch(unscaled, match["scale"]):
                start = match.start("scale")
            yield Token(kind, text[at:start], at)
        elif kind == "name":
            yield from _names(match, source, split)
        elif kind == "fraction":
            yield Token(kind, "binomial" if "binom" in typed else "/", at)
            if digits := re.match(r"\s*([0-9])\s*([0-9])?", text[start : start + 9]):  # \frac12
                yield from (Token("number", digit, at) for digit in digits.groups() if digit)
                start += digits.end()
        elif kind in ("mark", "other"):
            yield _mark(match, source)
        elif kind == "stack":
            stacked = text.find("}", start)
        elif kind != "space":
            yield from _compound_sign(match, source)
        elif typed == "{}" and _wants_argument(text, at):
            raise source.error(at, "an argument is empty", "Fill it in.")
        elif typed.startswith("\\\\") and at < stacked:
            yield Token(",", ",", at)
    yield Token("end", "", len(source.text.rstrip()))


def _mark(match: re.Match[str], source: Source) -> Token:
    """The token of an operator, a bracket or any other single sign."""
    mark, at = match[0], match.start()
    if mark in ("±", "∓", "≡"):
        raise source.error(at, *_refusal(mark))
    if match.lastgroup == "mark":
        bare = re.sub(SIZE, "", mark)
        mark = _MARKS.get(bare, bare)
    return Token(mark, mark, at)


def _compound_sign(match: re.Match[str], source: Source) -> Iterator[Token]:
    """The tokens of a sign that has a plainer spelling, as ½ has {1/2} and √2 has sqrt(2)."""
    kind, typed, at = match.lastgroup, match[0], match.start()
    if kind == "vulgar":
        top, bottom = normalize("NFKC", match["part"]).split("⁄")
        units = [match["units"], "+"] if match["units"] else []
        yield from _spelt(["{", *units, top, "/", bottom, "}"], at)
    elif kind == "primes":
        yield from _spelt(["'"] * (2 if typed == "″" else typed.count("prime") or 1), at)
    elif kind == "over":
        yield Token(kind, "sum" if typed in ("Σ", r"\sum", r"\Sigma") else "product", at)
    elif kind == "root":
        yield Token("name", "sqrt", at)
        if number := match["whole"] or match["digit"]:
            yield from (Token("(", "(", at), Token("number", number, at), Token(")", ")", at))
    elif kind == "skew":
        yield Token("name", "s", at)
        _check_brackets(match["shapes"], source, at)
        yield from _spelt(["[", *re.findall("[0-9]+|[,/]", match["shapes"]), "]"], at)
    elif kind == "dots":
        yield Token("name", "…", at)
    elif kind == "unequal":
        yield Token("≠", "≠", at)
    else:
        yield Token("raised", typed.translate(_LEVEL), at)


def _spelt(pieces: list[str], at: int) -> Iterator[Token]:
    """Make tokens of the numbers and marks that together stand for one typed sign."""
    return (Token("number" if piece.isdigit() else piece, piece, at) for piece in pieces)


def _wants_argument(text: str, at: int) -> bool:
    r"""Whether a position in the text is that of an argument of \frac, \binom or \sqrt."""
    before, depth = text[max(0, at - 2_000) : at].rstrip(), 0
    if re.search(r"\\sqrt$|(?:frac|binom)\s*\w?$", before[-12:]):
        return True
    for place in reversed(range(len(before))):
        depth += {"}": 1, "{": -1}.get(before[place], 0)
        if not depth:
            return before[place] == "{" and before[:place].rstrip().endswith(("frac", "binom"))
    return False


def _check_brackets(subscript: str, source: Source, at: int) -> None:
    if not re.fullmatch(r"[^()]*(?:\([^()]*\)[^()]*)*", subscript):
        raise source.error(at, "the brackets in this subscript do not match", "Correct them.")


def _names(match: re.Match[str], source: Source, split: Split | None) -> Iterator[Token]:
    """The tokens of a name with its subscript: one, or one for each letter of a product."""
    stem, at = match["stem"], match.start()
    index = re.sub("[_{} ]", "", (match["index"] or "").translate(_LEVEL))
    following = match.string[match.end() : match.end() + 20]
    before_bracket = bool(re.match(rf"\s*(?:{SIZE})?[({{\[]", following))
    name = _stem(stem, before_bracket, source, at)
    is_modulus = name in ("mod", "modulo") and (
        index or re.match(r"[\s~]+[\w\\{]|\\[ ,;]", following)
    )
    is_declared = name + index in source.letters or {*name} <= source.letters
    if stem in _NOT_FOR_US or (is_modulus and not is_declared):
        raise source.error(at, *_refusal(stem))
    if name == "s" and source.text[at] in "\\𝔞" and not (index or following.lstrip()[:1] == "["):
        raise source.error(at, "this power sum has no subscript", "Give one, or use a plain a.")
    _check_brackets(index, source, at)
    if re.fullmatch("[0-9]*|[a-z]", index):
        name, vectors = f"{name}_{index}" if index.isalpha() else name + index, []
    else:
        vectors = [piece.split(",") for piece in re.split(r";|\)\(", index.strip("()[]"))]
        if not all(n.isdigit() and len(n) < 100 for vector in vectors for n in vector):
            raise source.error(at, "this subscript is not understood", "Write one as in a_{7,3}.")
    whole = vectors or name in source.letters or not stem.isalpha()
    if split and not whole and split(name, before_bracket):
        if name.lower() in _PROSE and not is_declared and _is_among_words(match):
            cure = "Leave it out, or for a product of letters write the signs *."
            raise source.error(at, f"{name!r} looks like a word", cure)
        yield from (Token("name", one[0], at + one.start()) for one in _PIECE.finditer(name))
    else:
        yield Token("name", name, at, tuple(tuple(map(int, vector)) for vector in vectors))
    if match["power"]:
        yield Token("raised", match["power"].strip("^{}"), match.start("power"))


def _is_among_words(match: re.Match[str]) -> bool:
    """Whether only a space parts a name from a term before it or after it."""
    before = match.string[max(0, match.start() - 9) : match.start()]
    after = match.string[match.end() : match.end() + 9]
    return bool(re.search(r"[\w)}$]\\?\s+$", before) or re.match(r"\\?\s+[\w$]", after))


def _refusal(sign: str) -> tuple[str, str]:
    """The problem and the cure, for a well-known sign that has no meaning here."""
    if sign in ("±", "∓", r"\pm", r"\mp"):
        return f"{sign} stands for two values", "Ask once with + and once with -."
    return (
        f"{sign} belongs to a congruence",
        "These are not calculated; give an equation without a modulus.",
    )


def _stem(text: str, before_bracket: bool, source: Source, at: int) -> str:
    """The plain spelling of a name. One with an accent or in another font is refused."""
    if styled := _STYLED.fullmatch(text):
        font, word = styled["font"], re.sub(r"[\\ ]", "", styled["word"] or styled["letter"])
        if (font in _UPRIGHT and word[:1].isalpha()) or word in ("cyc", "cyclic", "sym"):
            return word
        if (font, word) in _STYLED_NAMES:
            return _STYLED_NAMES[font, word]
        raise source.error(at, f"{text} cannot be a name", "Put a plain letter in its place.")
    if text == r"\Gamma" and before_bracket:
        return "gamma"
    if text.startswith("\\"):
        word = text[1:]
        if len(word) == 1 and word not in source.letters:
            raise source.error(at, f"unknown command {text}", "Write out what it stands for.")
        usual = word if word in (*_COMMANDS, "varpi") else word.removeprefix("var")
        text = _COMMANDS.get(usual, word)
    return "pi" if text == "π" else text
