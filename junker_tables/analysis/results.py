"""What the results of the companion commands share: text, LaTeX and JSON from one description."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from junker_tables.arguments import as_choice
from junker_tables.letters.formulas import Formula

Line = str | tuple[str, ...]
"""Words of the program's own, among which each `Formula` is mathematics."""


class Result(ABC):
    @abstractmethod
    def _lines(self) -> Iterable[Line]: ...

    @abstractmethod
    def _facts(self) -> dict[str, Any]:
        """For JSON."""

    def _all_lines(self) -> Iterable[Line]:
        """With what a family of results adds to the lines of each."""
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
        return tuple(map(as_text, self._remarks))

    def _all_lines(self) -> Iterator[Line]:
        yield from self._lines()
        yield from self._remarks

    def _all_facts(self) -> dict[str, Any]:
        return self._facts() | ({"assumptions": self.assumptions} if self.assumptions else {})


def as_text(line: Line, write: Callable[[Formula], str] = str) -> str:
    pieces = line if isinstance(line, tuple) else [line]
    return "".join(write(piece) if isinstance(piece, Formula) else piece for piece in pieces)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
