"""Formulas in MathML and in Word's markup, spelt as in LaTeX."""

import re
from xml.etree.ElementTree import Element

_MATHML = {
    "mfrac": r"\frac{{{}}}{{{}}}",
    "msub": "{}_{{{}}}",
    "msup": "{}^{{{}}}",
    "msubsup": "{}_{{{}}}^{{{}}}",
}
_PLAIN = {"math", "mrow", "mstyle", "mpadded", "semantics", "mi", "mn", "mo", "mtext", "mtd"}
_UNSEEN = {"annotation", "annotation-xml", "mphantom", "mspace"}
_INVISIBLE = dict.fromkeys(range(0x2061, 0x2065))

SCRIPTS = {"subscript": "_{{{}}}", "superscript": "^{{{}}}"}

WORD = {
    "f": (r"\frac{{{}}}{{{}}}", "num", "den"),
    "sSub": ("{}_{{{}}}", "e", "sub"),
    "sSup": ("{}^{{{}}}", "e", "sup"),
    "sSubSup": ("{}_{{{}}}^{{{}}}", "e", "sub", "sup"),
    "rad": (r"\sqrt{{{}}}", "e"),
    "nary": ("Σ{}", "e"),
}
"""For each of Word's elements, its spelling and the parts that fill it."""


def mathml(element: Element) -> str:
    """What is not understood keeps its name, so that it cannot pass for a number."""
    if element.tag in _UNSEEN:
        return ""
    parts = list(map(mathml, element))
    if (form := _MATHML.get(element.tag)) and len(parts) == form.count("{}"):
        return form.format(*parts)
    if element.tag == "mfenced":
        return element.get("open", "(") + ",".join(parts) + element.get("close", ")")
    text = (element.text or "").strip().translate(_INVISIBLE) + "".join(parts)
    if element.get("mathvariant") == "fraktur":
        return fraktur(text)
    return text if element.tag in _PLAIN else rf"\{element.tag}{{{text}}}"


def from_runs(text: str) -> str:
    """An office program breaks a subscript into as many runs as it likes."""
    if "{" not in text:
        return text
    for mark in "_^":
        run = rf"(?:\{mark}\{{[^{{}}]*+\}}){{2,}}+"
        text = re.sub(run, lambda m: m[0].replace("}" + m[0][:2], ""), text)
    return re.sub(r"\^\{([0-9]+)\}[/⁄]_\{([0-9]+)\}", r"\\frac{\1}{\2}", text)


def fraktur(text: str) -> str:
    return text.replace("a", "𝔞")
