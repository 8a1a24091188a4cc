"""Word's equations and EQ fields, spelt as in LaTeX. Only what is listed here is understood."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element

from junker_tables.table_readers import hidden_content
from junker_tables.table_readers.math_to_latex import command, fenced
from junker_tables.table_readers.xml import is_on, value

_FORMS = {
    "box": ("{}", "e"),
    "sSub": ("{}_{{{}}}", "e", "sub"),
    "sSup": ("{}^{{{}}}", "e", "sup"),
    "sSubSup": ("{}_{{{}}}^{{{}}}", "e", "sub", "sup"),
}
_TILDES = ("\u0303", "~")
_DRAWING_FIELD = re.compile(r"\s*(EQ|SYMBOL|ADVANCE|MACROBUTTON|GOTOBUTTON)\b(.*)", re.I | re.S)
_FIELD_FRACTION = re.compile(r"\s*EQ\s+([-−–]?)\s*\\f\s*\( *([0-9]+) *[,;] *([0-9]+) *\)\s*", re.I)


def construct(element: Element, read: Callable[[Element], str]) -> str:
    """One construct of an equation, such as a fraction or a root, spelt as in LaTeX.

    `read` gives the text of each of its parts.
    """
    tag, settings = element.tag, element.find(f"{element.tag}Pr")
    parts = [(child.tag, read(child)) for child in element if not child.tag.endswith("Pr")]
    texts = [text for _, text in parts]

    def part(name: str) -> str:
        return "".join(text for kind, text in parts if kind == name)

    def is_empty(name: str) -> bool:
        return not part(name).strip(" \u200b")

    if not any(texts) and "".join(element.itertext()).strip():  # all of it is left out
        return ""
    if tag in _FORMS:
        form, *names = _FORMS[tag]
        return form.format(*map(part, names))
    if tag == "f" and value(settings, "type", "bar") in ("bar", "skw", "lin"):
        return command("frac", part("num"), part("den"))
    if tag == "d":
        inner = value(settings, "sepChr", "|").join(text for kind, text in parts if kind == "e")
        return fenced(value(settings, "begChr", "("), inner, value(settings, "endChr", ")"))
    if tag == "rad" and is_empty("deg"):
        return command("sqrt", part("e"))
    if (
        tag == "nary"
        and value(settings, "chr") in ("∑", "Σ")
        and all(map(is_empty, ("sub", "sup")))
    ):
        return "Σ" + part("e")
    if tag == "acc" and value(settings, "chr") in _TILDES:
        return command("tilde", part("e"))
    if tag == "borderBox" and not _is_more_than_a_frame(settings):
        return part("e")
    if tag == "phant" and not is_on(value(settings, "show", "on")):
        return hidden_content.left_out(part("e"), hidden_content.HIDDEN)
    return command("noBar" if tag == "f" else tag, *texts)


def matrix(element: Element, read: Callable[[Element], str]) -> str:
    """A matrix in an equation, spelt as in LaTeX. `read` gives the text of each entry."""
    rows = (" & ".join(map(read, row.findall("e"))) for row in element.findall("mr"))
    return r"\begin{matrix}" + r" \\ ".join(rows) + r"\end{matrix}"


def field(instruction: str) -> str | None:
    r"""What a field draws by itself. None for the usual field, which shows its stored result.

    >>> print(field(r"EQ -\f(2;3)"), field(r"EQ \x\to(1)"), field("REF total"))
    -\frac{2}{3} \EQ{\x\to(1)} None
    """
    if fraction := _FIELD_FRACTION.fullmatch(instruction):
        return fraction[1] + command("frac", fraction[2], fraction[3])
    drawing = _DRAWING_FIELD.fullmatch(instruction)
    return command(drawing[1].upper(), drawing[2].strip()) if drawing else None


def _is_more_than_a_frame(settings: Element | None) -> bool:
    """Whether a border box strikes its content out, or lacks sides and so may be a bar."""
    switches = [] if settings is None else [s for s in settings if s.tag != "ctrlPr"]
    return any(is_on(switch.get("val", "on")) for switch in switches)
