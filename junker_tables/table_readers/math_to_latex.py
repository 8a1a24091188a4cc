"""Spelling formulas as in LaTeX, from MathML and from the runs of text of office programs."""

import re
from xml.etree.ElementTree import Element

from junker_tables.table_readers import hidden_content

_MATHML = {
    "mfrac": r"\frac{{{}}}{{{}}}",
    "msub": "{}_{{{}}}",
    "msup": "{}^{{{}}}",
    "msubsup": "{}_{{{}}}^{{{}}}",
}
_PLAIN = {"math", "mrow", "mstyle", "mpadded", "mi", "mn", "mo", "mtext", "mtd"}
_UNSEEN = {"annotation", "annotation-xml", "mspace"}
_INVISIBLE = dict.fromkeys(range(0x2061, 0x2065))
_THICKNESS = re.compile(r"thin|medium|thick|[0.]*+[1-9][0-9.]*+[a-z%]*+")


def command(construct: str, *parts: str) -> str:
    r"""A command of LaTeX with its arguments.

    A construct that is not understood is written so, and then cannot pass for a number.

    >>> print(command("bar", "1"))
    \bar{1}
    """
    return f"\\{construct}{{{'}{'.join(parts)}}}"


def fenced(opening: str, text: str, closing: str) -> str:
    """A text between two brackets. Braces are escaped, as bare ones only group in LaTeX."""
    opening, closing = (re.sub("[{}]", r"\\\g<0>", mark) for mark in (opening, closing))
    return opening + text + closing


def mathml(element: Element) -> str:
    """An element of MathML, spelt as in LaTeX."""
    if element.tag in _UNSEEN:
        return ""
    parts = list(map(mathml, element))
    if element.tag == "semantics":  # whose other children are annotations
        return "".join(parts[:1])
    if element.tag == "mphantom":
        return hidden_content.left_out("".join(parts), hidden_content.HIDDEN)
    has_bar = _THICKNESS.fullmatch(element.get("linethickness", "medium").strip())
    if not has_bar or "voffset" in element.attrib:
        return command(element.tag, *parts)
    if (form := _MATHML.get(element.tag)) and len(parts) == form.count("{}"):
        return form.format(*parts)
    if element.tag == "mfenced":
        return fenced(element.get("open", "("), ",".join(parts), element.get("close", ")"))
    text = (element.text or "").strip().translate(_INVISIBLE) + "".join(parts)
    if element.tag not in _PLAIN:
        return command(element.tag, text)
    return fraktur(text) if element.get("mathvariant") == "fraktur" else text


def join_scripts(text: str) -> str:
    r"""Join the subscripts or superscripts that an office program has broken into several runs.

    A raised number, a slash and a lowered number become a fraction.

    >>> print(join_scripts("a_{1}_{2}"), join_scripts("^{1}/_{2}"))
    a_{12} \frac{1}{2}
    """
    if "{" not in text:
        return text
    for mark in "_^":
        run = rf"(?:\{mark}\{{[^{{}}]*+\}}){{2,}}+"
        text = re.sub(run, lambda m: m[0].replace("}" + m[0][:2], ""), text)
    return re.sub(r"\^\{([0-9]+)\}[/⁄]_\{([0-9]+)\}", r"\\frac{\1}{\2}", text)


def fraktur(text: str) -> str:
    """A text as it reads in Fraktur type, in which only the letter a has a meaning of its own."""
    return text.replace("a", "𝔞")
