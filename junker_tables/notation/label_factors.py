"""Splitting a label in plain text into its factors, so that labels compare in any order."""

import re
from collections import Counter, defaultdict

Factors = frozenset[tuple[object, int]]

_FACTOR = re.compile(r"([A-Za-z]++)(?:([0-9]++)|\[([0-9,;]++)\])(?:\^([0-9]{1,9}))?\*?")


def factors_of(label: str) -> Factors | None:
    """The factors of a label with their powers, or None if the text is no label.

    Labels that differ only in order, or in the numbers of their points, have the same factors. The
    letters may be any, since an author chooses them.

    >>> factors_of("sum(u2*u3*v1^2)") == factors_of("sum(v3*u1*u2*v3)")
    True
    >>> factors_of("E12*E1^2") == factors_of("E1*E1*E12") != factors_of("E1*E12")
    True
    """
    text = "".join(label.split()).replace("**", "^")
    summed = re.fullmatch(r"sum\((.*)\)", text)
    text = summed[1] if summed else text
    if not text or _FACTOR.sub("", text):
        return None
    points: dict[str, Counter[object]] = defaultdict(Counter)
    product: Counter[object] = Counter()
    for letter, digits, vectors, power in _FACTOR.findall(text):
        if summed:
            points[digits or vectors][letter] += int(power or 1)
        else:
            product[letter, digits, *sorted(vectors.split(";"))] += int(power or 1)
    product.update(frozenset(point.items()) for point in points.values())
    return frozenset(product.items())
