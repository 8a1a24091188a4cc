"""The books of the benchmark: those that the reader may be tuned on, and those held out."""

from collections.abc import Iterator

from .books import Book
from .typefaces import HELD_OUT, TUNING, Style, styles
from .variations import Bar, Gaps, Layers, Minus, Ruling, Turning, Typography, Watermark


def _plain_books(typefaces: tuple[str, ...], prefix: str) -> Iterator[Book]:
    """A typeface that is held out comes with both kinds of numerals, ruled and not. Others once."""
    for k, typeface in enumerate(typefaces):
        for rules in (True, False) if typeface in HELD_OUT else [k in (1, 3)]:
            choices = [style for style in styles(typeface) if style.rules == rules]
            dpi = (200, 300, 250, 400)[(k + k // 2 + 2 * rules) % 4]
            name = "-".join([prefix, *typeface.lower().split(), "ruled" if rules else "unruled"])
            yield Book(name, choices[(k + rules) % len(choices)], dpi)


PLAIN_TUNING_BOOKS = tuple(_plain_books(TUNING, "plain"))
PLAIN_HELD_OUT_BOOKS = tuple(_plain_books(HELD_OUT, "held-plain"))

TUNING_BOOKS = (
    Book(
        "metal",
        Style("Latin Modern Roman", old_style=True, rules=True),
        220,
        Typography(
            Gaps(0.38, 0.1),
            Bar(0.35, lost=0.1),
            Minus("−", 0.03),
            Ruling(double=1.8, frame=2, uneven=0.5),
            Turning(0.25, (90,)),
        ),
    ),
    Book(
        "barless",
        Style("Old Standard", old_style=False, rules=True),
        300,
        Typography(
            Gaps(0.2, 0.2),
            Bar(lost=1),
            Minus("—", 0.15, at_edge=True),
            Ruling(double=1.4, uneven=0.3, broken=0.12),
            Turning(0.25, (-90,)),
        ),
        Watermark(live=True, share=0.7),
    ),
    Book(
        "inked",
        Style("TeX Gyre Pagella", old_style=False, rules=True),
        200,
        Typography(Gaps(0.06, 0.06), Bar(0.7), Minus("-", 0.08, rise=0.06), Ruling(broken=0.05)),
        Watermark(live=False, share=0.5),
    ),
    Book(
        "verticals",
        Style("EB Garamond", old_style=False, rules=True),
        400,
        Typography(
            Gaps(0.3, 0.3),
            Bar(0.25, lost=0.25),
            Minus("–", 0.35, rise=-0.06),
            Ruling(horizontals=False, double=1.8, frame=1.5),
        ),
        Watermark(live=True, angle=50, size=8, share=0.7),
        Layers("stencil", 4),
    ),
    Book(
        "unruled",
        Style("Latin Modern Roman", old_style=False, rules=False),
        300,
        Typography(
            Gaps(0.1, 0.35), Bar(0.5), Minus("—", 0.1, rise=0.04), turning=Turning(0.2, (90,))
        ),
        layers=Layers("Mask", 3),
    ),
)

# Whoever tunes the reader should neither read on, nor look at the pages of these books.
_GAPS = Gaps(0.24, 0.31)
_BAR = Bar(0.55, lost=0.45)
_MINUS = Minus("–", 0.27, rise=-0.05, at_edge=True)
_RULING = Ruling(double=2.0, frame=1.9, uneven=0.4, broken=0.14)
_TURNING = Turning(0.35, (90, -90))
_WATERMARK = Watermark(live=True, angle=43, size=10, grey=0.52, font="Times-Italic", share=0.6)
_LAYERS = Layers("SMask", 3)

HELD_OUT_BOOKS = (
    Book(
        "held-cardo",
        Style("Cardo", old_style=True, rules=True),
        260,
        Typography(_GAPS, _BAR, _MINUS, _RULING, _TURNING),
        _WATERMARK,
    ),
    Book(
        "held-junicode",
        Style("Junicode", old_style=False, rules=True),
        205,
        Typography(_GAPS, _BAR, _MINUS._replace(at_edge=False), _RULING),
        _WATERMARK._replace(live=False),
    ),
    Book(
        "held-bonum",
        Style("TeX Gyre Bonum", old_style=False, rules=True),
        360,
        Typography(_GAPS, _BAR, _MINUS, _RULING._replace(horizontals=False), _TURNING),
        _WATERMARK,
        _LAYERS,
    ),
    Book(
        "held-libertine",
        Style("Linux Libertine", old_style=True, rules=False),
        280,
        Typography(_GAPS, _BAR._replace(lost=0), _MINUS._replace(at_edge=False), turning=_TURNING),
        layers=_LAYERS,
    ),
)

SETS = {
    "tuning": TUNING_BOOKS,
    "plain": PLAIN_TUNING_BOOKS,
    "held-out": HELD_OUT_BOOKS,
    "held-plain": PLAIN_HELD_OUT_BOOKS,
}
BOOKS = {book.name: book for books in SETS.values() for book in books}
