"""What a name means in an expression for a symmetric function."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.ring import Element
from junker_tables.calculator.setting import Coordinate, Setting, spelling
from junker_tables.calculator.statistics import polykay_numerator
from junker_tables.combinatorics import Part, Partition
from junker_tables.notation.labels import LETTERS, SERIES
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.tree import Name, Node, free_names, walk
from junker_tables.textio.notes import note


class Member(NamedTuple):
    """Of a basis. Without parts it is 1. A `polykay` stands for its numerator."""

    basis: Basis
    parts: Partition
    polykay: bool = False

    def element(self, converter: Converter) -> Element:
        if self.polykay:
            return converter.convert(polykay_numerator(converter.ring, self.parts), self.basis)
        return converter.ring.member(self.basis, self.parts)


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
_WITH_INDEX = re.compile(r"(.+?)_([i-n])|([xyztuvwgh])([i-n])")


class Unknown(Fault):
    def __init__(self, name: str) -> None:
        name = name[:30]
        ours = (
            f"A k-statistic is k[{','.join(name[1:])}]."
            if re.fullmatch("k[0-9]+", name)
            else _SYMBOLS
        )
        super().__init__(
            f"unknown symbol {name!r}",
            f"Declare a coefficient with --letters {name}, or name the variables with "
            f"--variables. {ours}",
        )


class Vocabulary:
    """It also keeps track of which notations the names have come from."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.classical_names = False
        self._settled = False  # by a name that only our notation has
        self._doubts: list[str] = []
        self._beside_classical = self._beside_complete = False
        self._lettered_a = False  # a0 or a2 make a1 a coefficient too
        self._stem = ""  # of the name that runs over the points of one series

    def survey(self, tree: Node) -> None:
        """Some names depend on the others in the text."""
        texts = {node.text for node in walk(tree) if isinstance(node, Name) and not node.vectors}
        if any(re.fullmatch("[ep][0-9]+", text) for text in texts - self.setting.letters):
            self._beside_classical = True
        # Within a sum, h2 is a coordinate.
        self._beside_complete |= any(re.fullmatch("h[0-9]+", n.text) for n in free_names(tree))
        if self.setting.series:
            indices = (t[1:] for t in texts | self.setting.letters if re.fullmatch("a[0-9]+", t))
            self._lettered_a |= any(map(self._is_foreign, indices))

    def meaning(self, node: Name, in_sum: bool = False, bare: bool = False) -> Meaning:
        """Within a sum, x_i is a coordinate. Where `bare`, so is x."""
        setting, name = self.setting, spelling(node)
        if coordinate := setting.variable(name):
            return coordinate
        if name in setting.letters:
            if setting.series and setting.points and re.fullmatch("[ep][0-9]+", name):
                note(f"{name} was read as your letter. Our function is {name[0]}[{name[1:]}].")
            return Letter(name)
        if node.text in (*LETTERS, "k") and node.vectors:
            return self._in_brackets(node.text, node.vectors)
        if not node.vectors and (
            found := self._indexed(name, in_sum)
            or self._numbered(name)
            or (self._running(name, bare) if in_sum else None)
        ):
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

    def _running(self, name: str, bare: bool) -> Coordinate | None:
        series = SERIES[: self.setting.series]
        if not (match := _WITH_INDEX.fullmatch(name)):
            return Coordinate("i", series.index(name)) if bare and name in tuple(series) else None
        stem, index = filter(None, match.groups())
        if self.setting.series != 1:
            return Coordinate(index, series.index(stem)) if stem in tuple(series) else None
        own = {re.sub(r"[0-9]+|\[.*", "", each) for each in self.setting.variables}
        coefficient = any(re.fullmatch(f"{stem}[0-9]+", each) for each in self.setting.letters)
        if len(own) == 1 and stem not in (*own, "x"):
            coefficient = True
        self._stem = self._stem or stem
        if (
            stem != self._stem
            or coefficient
            or (stem in (*_CLASSICAL, "h", "s") and stem not in own)
        ):
            raise Fault(
                f"{name[:30]} is not one of the variables",
                "Only they can have an index, as in x_i. Write the other terms out.",
            )
        return Coordinate(index, 0)

    def _numbered(self, name: str) -> Coordinate | None:
        known, series = self.setting.series, SERIES[: self.setting.series]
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
        basis, first, polykay = LETTERS.get(letter, Basis.POWER), vectors[0], letter == "k"
        if letter in ("e", "h") and vectors == ((0,),):
            return Member(basis, ())
        setting, written = self.setting, ",".join(map(str, first))
        if polykay and "r" in setting.letters and not setting.points:
            raise Fault("a k-statistic holds r, the number of points", "Rename your letter r.")
        falling = all(first) and [*first] == sorted(first, reverse=True)
        zero = 0 in first and not setting.notation and (letter == "s" or not setting.series)
        beside = self._beside_classical or (self._beside_complete and not setting.points)
        schur = letter == "schur" or (letter == "s" and falling and beside and not setting.notation)
        if not vectors[1:] and (schur or (setting.classical and letter != "a" and not zero)):
            if polykay and first[1:] and not setting.notation:
                note(
                    f"k[{written}] was read as a polykay of one series. For the joint k-statistic, "
                    "give --notation modern."
                )
            return self._partition(letter, first)
        if vectors[1:] and (basis.of_products or basis is Basis.SCHUR) and not polykay:
            raise Fault(f"{letter}[...] takes one vector", "Write a product with *.")
        if len(set(map(len, vectors))) > 1 or len(first) > limits.MAX_SERIES:
            raise Fault(
                "wrong number of indices",
                f"Give each part one for every series, and at most {limits.MAX_SERIES}. For a "
                "partition, give --notation classical.",
            )
        if not all(map(any, vectors)):
            raise Fault("a part has only zero indices", "Give it a weight of 1 or more.")
        if vectors[1:] or letter == "a" or not falling or (polykay and not beside):
            self._settled = True
        elif first[1:] or letter == "s":
            other = "a Schur function, not a power sum" if letter == "s" else "a partition"
            self._doubts.append(
                f"in {letter}[{written}] the brackets were read as the degrees in "
                f"{', '.join(SERIES[: len(first)])}. For {other}, as in Sage"
            )
        return self._member(basis, vectors)._replace(polykay=polykay)

    def _partition(self, letter: str, degrees: Part) -> Member:
        parts = tuple((n,) for n in sorted(degrees, reverse=True) if n)
        if letter not in ("s", "schur"):
            return Member(LETTERS.get(letter, Basis.POWER), parts, letter == "k")
        if any(a < b for a, b in pairwise(degrees)):
            raise Fault("a Schur function takes a partition", "Let its parts fall, as in s[2,1].")
        self.classical_names = True
        return Member(Basis.SCHUR, parts)

    def _is_foreign(self, digits: str) -> bool:
        """Whether this is no subscript of Junker's for the user's series."""
        return not set(digits) <= set("123456789"[: self.setting.series])

    def _indexed(self, name: str, in_sum: bool) -> Meaning | None:
        match = re.fullmatch(r"(\D+)([0-9]+)", name)
        stem, digits = match.groups() if match else ("", "")
        setting, explicit = self.setting, self.setting.notation == "classical"
        complete = (
            setting.classical
            or setting.complete
            or not (setting.points or (in_sum and not self._beside_classical))
        )
        if stem == "a" and self._lettered_a:
            return None
        if (
            stem in _CLASSICAL
            or (stem == "h" and complete)
            or (stem in ("s", "k") and explicit)
            or (stem == "k" and not setting.series and not digits[1:])
        ):
            if len(digits) > (1 if stem in ("m", "s", "k") else 9):
                cure = f"Write a partition as in {stem}[2,1]" + ", and a power sum as p2" * (
                    stem == "s"
                )
                raise Fault(f"{name[:30]} is not understood", f"{cure}.")
            self.classical_names = True
            if stem == "p" and not int(digits):
                return Count()
            return self._partition(_CLASSICAL.get(stem, stem), (int(digits),))
        if stem == "s" and setting.classical and digits.strip("1"):
            raise Fault(
                "s may mean a power sum or a Schur function",
                f"Write p{digits[:9]} for the first, or s[{digits[:9]}] for the second.",
            )
        if stem in ("a", "s"):
            if setting.series and self._is_foreign(digits):
                return None
            if setting.series == 1 and name == "a1":
                note("a1 was read as Junker's name for e1. For a coefficient, give --letters a1.")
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
