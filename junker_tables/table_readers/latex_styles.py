"""LaTeX that changes only the colour, weight, face or size of a cell, and so not what it says."""

import re

from junker_tables.table_readers.colours import BLACK, WHITE, Colour, alike, read_colour

_FACES = (
    r"emph|em|bm|pmb|boldsymbol|boldmath|bf|it|sl|sf|tt|rm|(?:bf|md)series|(?:it|sl|up)shape"
    r"|(?:rm|sf|tt)family|normalfont|text(?:sf|tt|sl|up|md|normal)|math(?:sf|tt|normal)"
    r"|oldstylenums|liningnums|num|tablenum|numprint|ensuremath"
)
_SIZES = r"tiny|scriptsize|footnotesize|small|normalsize|[lL]arge|LARGE|[hH]uge"
_FRAMES = r"boxed|fbox|mbox|hbox|underline|uline|hl|centering|raggedleft|raggedright|hfill?|strut"
_STYLE = re.compile(rf"\\(?:{_FACES}|{_SIZES}|{_FRAMES})(?![a-zA-Z]) *+")
_NOTE = re.compile(
    r"\\footnotemark(?![a-zA-Z])(?:\[[0-9]{1,3}\])?"
    r"|\\(?:(?:table)?footnote(?:\[[0-9]{1,3}\])?|tnote|footref)\{(?:[^{}]|\{[^{}]*+\})*+\}"
)
_COLOUR = re.compile(
    r"\\(?:(?P<ink>(?:text|math)?color)|cellcolor|colorbox|fcolorbox\{[^{}]*+\})"
    r" *+(?:\[(?P<model>\w++)\])?\{(?P<value>[^{}]*+)\} *+"
)
_DEFINITION = re.compile(
    r"\\(?:(?:define|provide)color\{([\w-]++)\}\{(\w++)\}|colorlet\{([\w-]++)\})\{([^{}]*+)\}"
)
_NAME = re.compile(r"[\w-]+")
_ANY_OTHER: Colour = (96, 96, 96)  # stands for the many named colours, which show on paper
_PALEST = re.compile(r"(?i).*white.*|(?:snow|ivory|mintcream)1?")


def unstyled(text: str) -> str:
    r"""A text without the commands of LaTeX that only style it.

    A colour that hides the text stays, and so does any command that is not listed here.

    >>> print(unstyled(r"\color{red}\emph{2}\footnotemark"), unstyled(r"\textcolor{white}{2}"))
    {2} \textcolor{white}{2}
    """
    if "\\" not in text:
        return text
    text = _STYLE.sub("", _NOTE.sub("", text))
    return _COLOUR.sub("", text) if _is_legible(text) else text


def with_colours_spelt_out(document: str) -> str:
    """A document with the value of each colour that it defines in place of that colour's name."""
    defined: dict[str, str] = {}

    def spelt(value: str) -> str:
        return _NAME.sub(lambda name: defined.get(name[0], name[0]), value)

    def command(use: re.Match[str]) -> str:
        return use[0] if use[1] else use[0].removesuffix(use[2]) + spelt(use[2])

    for name, model, alias, value in _DEFINITION.findall(document):
        if colour := _colour(model, value if model else spelt(value)):
            defined[name or alias] = bytes(colour).hex()
    if not defined:
        return document
    return re.sub(r"color(?:box)? *+(\[\w++\])?\{([^{}]*+)", command, document)


def _is_legible(text: str) -> bool:
    inks: list[Colour | None] = []
    backgrounds: list[Colour | None] = []
    for use in _COLOUR.finditer(text):
        colour = _colour(use["model"] or "", use["value"])
        if use["ink"]:
            inks.append(colour)
        else:
            backgrounds.append(colour)
    if None in inks + backgrounds:
        return False
    return not any(
        alike(ink, background) for ink in inks or [BLACK] for background in backgrounds or [WHITE]
    )


def _colour(model: str, value: str) -> Colour | None:
    """The colour that the package xcolor means by a model and a value, or None if unknown."""
    try:
        if model in ("", "named", "HTML"):
            return _mixture(value.split("!"))
        parts = [min(max(float(part), 0), 255) for part in re.split(r"[, ]+", value.strip())]
        if model == "cmyk" and len(parts) == 4:
            model, parts = "rgb", [1 - min(part + parts[3], 1) for part in parts[:3]]
        elif model == "gray":
            model, parts = "rgb", parts * 3
        if model not in ("rgb", "RGB") or len(parts) != 3:
            return None
        return tuple(round(min(part, 1) * 255 if model == "rgb" else part) for part in parts)
    except ValueError:
        return None


def _mixture(parts: list[str]) -> Colour:
    """The colour of a mixture such as red!20!blue, which has 20% of red.

    A last colour that is left out is white.
    """
    colour = _named(parts[0])
    for percent, name in zip(parts[1::2], [*parts[2::2], "white"], strict=False):
        share = min(max(float(percent) / 100, 0), 1)
        pairs = zip(colour, _named(name), strict=True)
        colour = tuple(round(share * first + (1 - share) * second) for first, second in pairs)
    return colour


def _named(name: str) -> Colour:
    if name.startswith("-"):  # the complement
        return tuple(255 - channel for channel in _named(name.lstrip("-")))
    return read_colour(name) or (WHITE if _PALEST.fullmatch(name) else _ANY_OTHER)
