"""What the results of the companion commands share: text, LaTeX and JSON from one description."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from junker_tables.arguments import as_choice
from junker_tables.coefficients.formula_text import Formula

Line = str | tuple[str, ...]
"""A line of a result, in pieces. Each `Formula` is mathematics, and the rest is our own wording."""


class Result(ABC):
    """A result of a companion, which can be rendered as text, LaTeX or JSON."""

    @abstractmethod
    def _lines(self) -> Iterable[Line]: ...

    @abstractmethod
    def _facts(self) -> dict[str, Any]:
        """The keys and values of the result's JSON."""

    def _all_lines(self) -> Iterable[Line]:
        """The lines of the result, with any that a base class such as `Conditional` adds."""
        return self._lines()

    def _all_facts(self) -> dict[str, Any]:
        return self._facts()

    def render(self, format: str = "text") -> str:
        """The text that the command prints.

        Args:
            format: "text", "latex" or "json".

        >>> from junker_tables import series
        >>> series.erfinv("0.5", 3).render()
        '0.477'
        """
        if as_choice(format, "format", ("text", "latex", "json")) == "json":
            return json.dumps(self._all_facts(), indent=1)
        if format == "text":
            return "\n".join(self._written(str))
        # Not displayed: in a paragraph, TeX breaks a long formula at its signs.
        lines = self._written(lambda formula: f"$\\displaystyle {formula.latex}$")
        return "\n".join(["\\begin{flushleft}", "\\par\n".join(lines), "\\end{flushleft}"])

    def __str__(self) -> str:
        return self.render()

    def _repr_markdown_(self) -> str:
        return "\n\n".join(self._written(lambda formula: f"${formula.latex}$"))

    def _written(self, write: Callable[[Formula], str]) -> list[str]:
        return [as_text(line, write) for line in self._all_lines()]


@dataclass(frozen=True, kw_only=True)
class Conditional(Result):
    """A result with the `assumptions` that it rests on, a sentence each."""

    _remarks: Sequence[Line] = field(default=(), repr=False)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What the result rests on, one sentence for each assumption."""
        return tuple(map(as_text, self._remarks))

    def _all_lines(self) -> Iterator[Line]:
        yield from self._lines()
        yield from self._remarks

    def _all_facts(self) -> dict[str, Any]:
        return self._facts() | ({"assumptions": self.assumptions} if self.assumptions else {})


def as_text(line: Line, write: Callable[[Formula], str] = str) -> str:
    """A line as one string, in which `write` gives the text of each formula."""
    pieces = line if isinstance(line, tuple) else [line]
    return "".join(write(piece) if isinstance(piece, Formula) else piece for piece in pieces)


def counted(count: int, noun: str) -> str:
    """A number with its noun, which is in the plural unless the number is 1."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def separated(pieces: Iterable[str], separator: str = ", ") -> list[str]:
    """Some pieces of a line with a separator between them. Formulas stay formulas.

    >>> separated(["m", "r"])
    ['m', ', ', 'r']
    """
    line: list[str] = []
    for piece in pieces:
        if line:
            line.append(separator)
        line.append(piece)
    return line
