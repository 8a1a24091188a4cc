"""Products of indexed letters, such as a1^2*a22, in each script that the program writes."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Script = Literal["plain", "latex", "unicode", "html"]

FRAKTUR_A = "𝔞"

BETWEEN_FACTORS = {"plain": "*", "latex": " ", "unicode": "", "html": ""}

_LATEX_NAMES = {
    "am": r"\tilde{m}",
    "schur": r"\mathrm{schur}",
    FRAKTUR_A: r"\mathfrak{a}",
    "Σ": r"\Sigma",
    "α": r"\alpha",
    "φ": r"\varphi",
    "⋯": r"\cdots",
}
_PLAIN_NAMES = {FRAKTUR_A: "s", "α": "alpha", "φ": "phi"}
_LOWERED = str.maketrans("0123456789()n", "₀₁₂₃₄₅₆₇₈₉₍₎ₙ")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Symbol(NamedTuple):
    """A letter with a subscript and a power. Plain text puts a subscript with commas in []."""

    name: str
    subscript: str = ""
    power: int = 1


def product_text(symbols: Iterable[Symbol], script: Script) -> str:
    """Write a product; the empty one is 1.

    >>> symbols = [Symbol("a", "1", 2), Symbol("a", "7,3")]
    >>> [product_text(symbols, script) for script in ("plain", "latex", "unicode")]
    ['a1^2*a[7,3]', 'a_1^2 a_{7,3}', 'a₁²a₇,₃']
    """
    return BETWEEN_FACTORS[script].join(map(_WRITERS[script], symbols)) or "1"


def _plain(symbol: Symbol) -> str:
    name, index, power = symbol
    index = f"[{index}]" if "," in index else index
    return _PLAIN_NAMES.get(name, name) + index + (f"^{power}" if power != 1 else "")


def _latex(symbol: Symbol) -> str:
    name, index, power = symbol
    text = _LATEX_NAMES.get(name, name)
    for mark, script in ("_", index), ("^", str(power) if power != 1 else ""):
        if script:
            text += mark + (script if len(script) == 1 else f"{{{script}}}")
    return text


def _unicode(symbol: Symbol) -> str:
    name, index, power = symbol
    return name + index.translate(_LOWERED) + (str(power).translate(_RAISED) if power != 1 else "")


def _html(symbol: Symbol) -> str:
    from html import escape

    name, index, power = symbol
    text = f"<i>{name}</i>" if name.isalpha() and name not in (FRAKTUR_A, "Σ") else escape(name)
    lower = f"<sub>{escape(index)}</sub>" if index else ""
    upper = f"<sup>{str(power).replace('-', '−')}</sup>" if power != 1 else ""
    if not (upper and lower):
        return text + lower + upper
    power_length = len(str(power))
    room = f' style="min-width:{0.4 * power_length:.1f}em"' if power_length > len(index) else ""
    return f'{text}<span class="both"{room}>{upper}{lower}</span>'


_WRITERS = {"plain": _plain, "latex": _latex, "unicode": _unicode, "html": _html}
