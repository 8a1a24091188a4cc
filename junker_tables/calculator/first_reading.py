"""In a polynomial of Junker's functions, a11/r^2a1 is a1*a11/r^2. Elsewhere a1 would divide."""

import re

from junker_tables.errors import ParseError
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Name, Node, Number, Power, Product, walk
from junker_tables.textio.notes import note

_JUNKERS = re.compile("[asxyztuvwgh][0-9]+|r|I[IV]+[0-9]+")


def first_reading(source: Source) -> Node | None:
    """The tree, if the text has such a divisor and is such a polynomial."""
    text = source.text
    if not isinstance(text, str) or "r" not in text or re.search(r"[\\{=Σ∑∏]", text):
        return None
    try:
        tree = parse_tree(source, {"sum"})
    except ParseError:
        return None
    nodes = list(walk(tree))
    divisors = [n for p in nodes if isinstance(p, Product) for under, n in p.factors if under]
    divisors += (p.base for p in nodes if isinstance(p, Power) and type(p.exponent) is not Number)
    if any(isinstance(n, Name) and n.text != "r" for each in divisors for n in walk(each)):
        return None
    for name in (node for node in nodes if isinstance(node, Name)):
        if not (name.text in (*"aemps",) if name.vectors else _JUNKERS.fullmatch(name.text)):
            return None
    if not re.search(r"/\s*r[-^*()0-9.⁰¹²³⁴⁵⁶⁷⁸⁹⁻]*[0-9.)⁰¹²³⁴⁵⁶⁷⁸⁹][^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]", text):
        return None
    note("only the power of r was read as a divisor. To divide by more, write the brackets.")
    return tree
