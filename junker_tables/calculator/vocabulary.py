"""What a name means in an expression for a symmetric function."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.setting import Coordinate, Setting, spelling
from junker_tables.combinatorics import Part, Partition
from junker_tables.notation.labels import LETTERS, SERIES
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.tree import Name
from junker_tables.textio.notes import note


class Member(NamedTuple):
    """Of a basis. Without parts it is 1."""

    basis: Basis
    parts: Partition


class Letter(NamedTuple):
    name: str


class Count(NamedTuple):
    """The number of points."""

    name: str = "r"
    is_count: bool = True  # so that it equals no `Letter`


class Relation(NamedTuple):
    name: str
    points: int


Meaning = Member | Coordinate | Letter | Count | Relation

_SYMBOLS = "Ours are a12 or e[1,1], s12 or p[1,1], sum(x1*y2) or m[1,0;0,1], and e3 or p2."
_CLASSICAL = {"e": "e", "p": "p", "σ": "e", "sigma": "e", "m": "m"}


class Unknown(Fault):
    def __init__(self, name: str) -> None:
        name = name[:30]
        super().__init__(
            f"unknown symbol {name!r}",
            f"Declare a coefficient with --letters {name}, or name the variables with "
            f"--variables. {_SYMBOLS}",
        )


class Vocabulary:
    """It also keeps track of which notations the names have come from."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.classical_names = False
        self._settled = False  # by a name that only our notation has
        self._doubts: list[str] = []

    def meaning(self, node: Name, in_sum: bool = False) -> Meaning:
        setting, name = self.setting, spelling(node)
        if coordinate := setting.variable(name):
            return coordinate
        if name in setting.letters:
            if setting.series and setting.points and re.fullmatch("[ep][0-9]+", name):
                note(f"{name} was read as your letter. Our function is {name[0]}[{name[1:]}].")
            return Letter(name)
        if not node.vectors and (coordinate := self._coordinate(name, in_sum)):
            return coordinate
        if node.text in LETTERS and node.vectors:
            return self._in_brackets(node.text, node.vectors)
        if not node.vectors and (found := self._indexed(name)):
            return found
        if setting.series and LETTER.fullmatch(node.text.replace("I", "J")):
            return Letter(name)
        if name == "r":
            return Count()
        raise Unknown(name)

    @property
    def answers_classically(self) -> bool:
        unmixed = self.classical_names and not (self._settled or self._doubts)
        return self.setting.classical or (self.setting.notation is None and unmixed)

    def note_second_reading(self) -> None:
        if self._doubts and not self._settled and self.setting.notation is None:
            note(f"{self._doubts[0]}, give --notation classical.")

    def _coordinate(self, name: str, in_sum: bool) -> Coordinate | None:
        known, series = self.setting.series, SERIES[: self.setting.series]
        match = re.fullmatch(rf"([{series}])(?:_?([i-n]))?|.*_([i-n])", name)
        if in_sum and match and (match[1] or known == 1):
            return Coordinate(match[2] or match[3] or "i", series.index(match[1] or "x"))
        if not (match := re.fullmatch(f"([{series}])([0-9]+)", name)):
            return None
        if not match[2].strip("0") or len(match[2]) > 9:
            if known:
                return None
            cure = "Count the points from 1, or name them with --variables."
            raise Fault(f"there is no point {match[2][:30]}", cure)
        if match[1] == "h" and not self._settled:
            self._doubts.append(f"{name} was read as a coordinate. For the complete function")
        self._settled |= match[1] != "h"
        return Coordinate(int(match[2]), series.index(match[1]))

    def _in_brackets(self, letter: str, vectors: Sequence[Part]) -> Member:
        basis, first = LETTERS[letter], vectors[0]
        if (letter, *vectors) == ("e", (0,)):
            return Member(basis, ())
        if self.setting.classical and len(vectors) == 1 and letter != "a":
            return self._partition(letter, first)
        if len(vectors) > 1 and letter != "m":
            raise Fault(f"{letter}[...] takes one vector", "Write a product with *.")
        if len(set(map(len, vectors))) > 1 or len(first) > limits.MAX_SERIES:
            raise Fault(
                "wrong number of indices",
                f"Give each part one for every series, and at most {limits.MAX_SERIES}. For a "
                "partition, give --notation classical.",
            )
        if not all(map(any, vectors)):
            raise Fault("a part has only zero indices", "Give it a weight of 1 or more.")
        falling = all(first) and [*first] == sorted(first, reverse=True)
        if vectors[1:] or letter == "a" or not falling:
            self._settled = True
        elif first[1:] or letter == "s":
            written = ",".join(map(str, first))
            self._doubts.append(
                f"in {letter}[{written}] the brackets were read as the degrees in "
                f"{', '.join(SERIES[: len(first)])}. For a partition, as in Sage"
            )
        return self._member(basis, vectors)

    def _partition(self, letter: str, degrees: Part) -> Member:
        if letter == "s":
            raise Fault("s may mean a power sum or a Schur function", "Write p for a power sum.")
        return Member(LETTERS[letter], tuple((n,) for n in sorted(degrees, reverse=True) if n))

    def _indexed(self, name: str) -> Meaning | None:
        match = re.fullmatch(r"(\D+)([0-9]+)", name)
        stem, digits = match.groups() if match else ("", "")
        if stem in _CLASSICAL:
            if len(digits) > (1 if stem == "m" else 9):
                raise Fault(f"{name[:30]} is not understood", "Write a partition as in m[2,1].")
            self.classical_names = True
            if stem == "p" and not int(digits):
                return Count()
            return self._partition(_CLASSICAL[stem], (int(digits),))
        if stem == "s" and self.setting.classical and digits.strip("1"):
            return self._partition(stem, (int(digits[:9]),))
        if stem in ("a", "s"):
            if self.setting.series and not set(digits) <= set("123456789"[: self.setting.series]):
                return None
            if "0" in digits:
                raise Fault(
                    f"zero index in {name[:30]!r}",
                    f"Each digit names a series from 1 on; write degrees as in {stem}[10,0].",
                )
            if stem == "a" or digits[1:]:
                self._settled = True
            elif digits != "1":
                series = SERIES[int(digits) - 1]
                self._doubts.append(
                    f"{name} was read as Junker's sum of the {series}. For the power sum of degree "
                    f"{digits} write p{digits}; for the Schur function"
                )
            return self._member(LETTERS[stem], [tuple(map(digits.count, "123456789"))])
        if stem.startswith("I"):
            from junker_tables.calculator.search import NAMED

            if name in NAMED:
                self._settled = True
                return Relation(name, NAMED[name][0])
        return None

    def _member(self, basis: Basis, parts: Sequence[Part]) -> Member:
        if (series := self.setting.series) and any(any(part[series:]) for part in parts):
            raise Fault(
                f"this function has more series than the {series} of the points",
                "Correct it, or declare it with --letters.",
            )
        return Member(basis, tuple(parts))
