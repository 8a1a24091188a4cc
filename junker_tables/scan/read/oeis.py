"""A whole record of the OEIS, in its internal format or as its page reads."""

import re

_FIELD = re.compile(r"^%([A-Za-z]) (?:A[0-9]{6}(?: |$))?(.*)", re.MULTILINE)
_TERMS = re.compile(r"^\s*+(-?[0-9]++(?:, ?-?[0-9]++){9,}+)", re.MULTILINE)
_EXAMPLE = re.compile(r"^ *+EXAMPLE\b(.*?)(?=^ *+[A-Z]{4,}\b|\Z)", re.MULTILINE | re.DOTALL)


def recognises(text: str) -> bool:
    """Whether a text is a record of the OEIS."""
    internal = re.search(r"^%S (?:A[0-9]{6} )?-?[0-9]+,", text, re.MULTILINE)
    return bool(
        internal or (re.search(r"\bA[0-9]{6}\b", text) and re.search(r"(?m)^ *OFFSET\b", text))
    )


def texts(text: str) -> list[str]:
    r"""The terms and the examples of each record. Its other fields hold no table.

    >>> texts("%S A000001 1,0,\n%T A000001 1,2\n%N A000001 A name.\n%e A000001  (1): 1")
    ['1,0,1,2', ' (1): 1']
    """
    fields = _FIELD.findall(text)
    if not any(letter == "S" for letter, _ in fields):
        return [*_TERMS.findall(text), *_EXAMPLE.findall(text)]
    records: list[tuple[list[str], list[str]]] = [([], [])]
    for letter, content in fields:
        if letter == "S" and records[-1][0]:
            records.append(([], []))
        terms, examples = records[-1]
        if letter in "STU":
            terms.append(content)
        elif letter == "e":
            examples.append(content)
    return [part for terms, lines in records for part in ("".join(terms), "\n".join(lines)) if part]
