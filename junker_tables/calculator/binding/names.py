"""What one name means in a dialect, and the notes on its other readings."""

import re
from collections.abc import Container, Sequence
from fractions import Fraction
from itertools import pairwise

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.options import spelling
from junker_tables.calculator.binding.reading_rules import NO_FUNCTION_HERE, Dialect
from junker_tables.calculator.bound_tree import (
    COUNT,
    Apply,
    Combination,
    Coordinate,
    Letter,
    Member,
    Node,
)
from junker_tables.calculator.reserved_letters import as_moment
from junker_tables.calculator.result import Value
from junker_tables.calculator.ring.arithmetic import check_weight
from junker_tables.combinatorics import Part, Partition
from junker_tables.notation.labels import LETTERS, SERIES, Notation
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.tree import Name
from junker_tables.textio.notes import note

_CLASSICAL = {"e": "e", "p": "p", "σ": "e", "sigma": "e", "m": "m"}
_WITH_INDEX = re.compile(r"(.+?)_([a-z])|([xyztuvwgh])([i-n])")
DIGITS = re.compile("([ephmkσκμν]|sigma|kappa|mu|nu)([0-9]{2,9})")
"""A name whose digits may be the degrees in several series."""

NAME_THE_POINTS = "Only variables can have one: name them, as in --variables a_1,a_2,a_3."


class Unknown(Fault):
    """The fault of a name that has no meaning. Its cure lists all the `names` to declare."""

    def __init__(self, names: Sequence[str]) -> None:
        ours = "Ours are a12 or e[1,1], s12 or p[1,1], sum(x1*y2) or m[1,0;0,1], and e3 or p2."
        if re.fullmatch("k[0-9]+", name := names[0][:30]):
            ours = f"A k-statistic is k[{','.join(name[1:])}]."
        elif name in ("n", "N"):
            ours = "The number of points is r."
        super().__init__(
            f"unknown symbol {name!r}",
            f"Declare a coefficient with --letters {','.join(names)[:120]}, or name the variables "
            f"with --variables. {ours}",
        )


def _falls(numbers: Part) -> bool:
    return [*numbers] == sorted(numbers, reverse=True)


class Names:
    """Gives the names of a question their meanings, and keeps track of their notations."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.bases: list[Basis] = []  # of the functions, in the order of the text
        self._classical = False  # whether a name belongs to the classical notation
        self._settled = False  # by a name that only Junker's or the modern notation has
        self._doubts: list[str] = []
        self._joint = ""  # a k-statistic that might be a polykay
        self._stem = ""  # of the name that runs over the points of one series
        self.borrowed = ""  # such a name, as a_k, if it is neither ours nor that of the variables

    def meaning(self, node: Name, indices: Container[str] = "", bare: str = "") -> Node:
        """Give the variable, letter, function or coordinate that a name stands for.

        Within a sum, x_i is a coordinate if i is among the `indices`, and x has the index `bare`.
        """
        name = spelling(node)
        if declared := self._declared(name):
            return declared
        if by_digits := self._with_digits_as_degrees(name):
            if by_digits.text in (*LETTERS, "k"):
                self._settled = True
                return self._member(by_digits.text, by_digits.vectors)
            if self.dialect.moments:
                name = spelling(by_digits)
        if self.dialect.moments and (moment := self._moment(name)):
            return moment
        if not node.vectors:
            known = self._indexed(name, bool(indices)) or self._numbered(name)
            known = known or self._running(name, indices, bare)
            return known or self._undeclared(name, node.text, bool(indices))
        if node.text in (*LETTERS, "k"):
            return self._in_brackets(node.text, node.vectors)
        return self._undeclared(name, node.text, bool(indices))

    def _declared(self, name: str) -> Coordinate | Letter | None:
        """The variable or the letter that the user has declared by this name."""
        dialect = self.dialect
        if coordinate := dialect.variable(name):
            return coordinate
        if name not in dialect.letters:
            return None
        if dialect.series and dialect.points and re.fullmatch("[ep][0-9]+", name):
            note(f"{name} was read as your letter. Our function is {name[0]}[{name[1:]}].")
        return Letter(name)

    def _with_digits_as_degrees(self, name: str) -> Name | None:
        """Respell p10 as p[1,0], if a name such as p01 shows that digits are degrees."""
        match = DIGITS.fullmatch(name) if self.dialect.digits else None
        if not (match and match[2].strip("0")):
            return None
        return Name(0, _CLASSICAL.get(match[1], match[1]), (tuple(map(int, match[2])),))

    def _moment(self, name: str) -> Node | None:
        """The moment or cumulant that a name such as kappa2 stands for."""
        if name in ("mu0", "nu0", "μ0", "ν0"):
            return Fraction(1)
        if name in ("mu1", "μ1"):
            raise Fault("mu1 may be the mean or 0", "Write mu for the mean.")
        if not (moment := as_moment(name)):
            return None
        check_weight(sum(moment[1]))
        return Apply("moment", (*moment, self.dialect.moments))

    def _undeclared(self, name: str, stem: str, in_sum: bool) -> Node:
        """A name that is neither ours nor declared is a coefficient, or r, or is refused."""
        if in_sum and re.fullmatch(".+_[i-n]", name):
            raise Fault(f"{name[:30]} has an index", NAME_THE_POINTS)
        if name in ("bar", "overline"):
            raise Fault(f"unknown function {name!r}", "For the mean of x, write p1/r.")
        if NO_FUNCTION_HERE.fullmatch(name) or name in ("hat", "vec"):
            raise Fault(f"unknown function {name!r}", "Check it, and put its argument in brackets.")
        if name == "…":
            raise Fault("these dots are not understood", r"Write x_1 + … + x_n, or use \sum.")
        if self.dialect.series and LETTER.fullmatch(stem.replace("I", "J")):
            if re.fullmatch("k[1-9]", name):
                note(f"{name} was read as a letter. The k-statistic is k[{name[1]}].")
            if name == "r":
                note("r was read as a letter. For the number of points, write p0.")
            return Letter(name)
        if name == "r":
            return COUNT
        raise Unknown([name])

    def notation(self, answer: Value) -> Notation:
        """Choose the notation of an answer, and note the first name in doubt."""
        named = self.dialect.notation
        if self._joint and self._classical and not named:
            self._settled, self._doubts = False, [self._joint]
        if self._doubts and not (self._settled or named or (self.dialect.series or 0) > 1):
            note(f"{self._doubts[0]}, give --notation classical.")
        unmixed = self._classical and not (self._settled or self._doubts or named)
        if (self.dialect.partitions or unmixed) and (named or answer.series < 2):
            return "classical"
        return "modern" if named == "modern" else "junker"

    def _running(self, name: str, indices: Container[str], bare: str) -> Coordinate | None:
        """The coordinate that a name such as x_i, or a bare x, stands for within a sum."""
        dialect, series = self.dialect, SERIES[: self.dialect.series]
        if not (match := _WITH_INDEX.fullmatch(name)):
            return Coordinate(bare, series.index(name)) if bare and name in tuple(series) else None
        stem, index = filter(None, match.groups())
        if index not in indices:
            return None
        stems: list[set[str]] = [set() for _ in series]  # of the variables in each series
        for variable, coordinate in dialect.variables.items():
            stems[coordinate.series].add(re.sub(r"[0-9]+|\[.*", "", variable))
        named_series = [place for place, alike in enumerate(stems) if alike == {stem}]
        numbered = any(re.fullmatch(f"{stem}[0-9[].*", name) for name in dialect.variables)
        if named_series[1:] or (numbered and not named_series):
            raise Fault(
                f"{name[:30]} stands for only some of the variables, or for several series",
                "Name one point after the other, as in --variables 'x_1,y_1; x_2,y_2'.",
            )
        if dialect.series == 1:
            self._check_running_stem(name, stem, stems[0])
            return Coordinate(index, 0)
        places = named_series or [place for place, letter in enumerate(series) if letter == stem]
        if not places:
            return None
        if stem == "h" and not named_series:
            note(f"{name} was read as a coordinate. Complete functions have no running index.")
        namesake = dialect.variable(stem)
        if namesake and namesake.series != places[0]:
            note(
                f"{name} was read as coordinate {places[0] + 1} of a point. For that of your "
                f"{stem}, write {SERIES[namesake.series]}_{index}."
            )
        return Coordinate(index, places[0])

    def _check_running_stem(self, name: str, stem: str, variable_stems: set[str]) -> None:
        """In one series any one letter may run over the points, unless it means something else."""
        self._stem = self._stem or stem
        if (
            stem != self._stem
            or any(re.fullmatch(f"{stem}[0-9]+", letter) for letter in self.dialect.letters)
            or (len(variable_stems) == 1 and stem not in (*variable_stems, "x"))
            or (stem in (*_CLASSICAL, "h", "s") and stem not in variable_stems)
        ):
            raise Fault(
                f"{name[:30]} is not one of the variables",
                "Only they can have an index, as in x_i. Write the other terms out.",
            )
        if stem != "x" and variable_stems != {stem}:
            self.borrowed = self.borrowed or name

    def _numbered(self, name: str) -> Coordinate | None:
        """The coordinate that a name such as y2 stands for."""
        known, series = self.dialect.series, SERIES[: self.dialect.series]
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

    def _in_brackets(self, letter: str, vectors: Sequence[Part]) -> Node:
        """The function that a name such as m[2,1] stands for, by its partition or its degrees."""
        basis, first = LETTERS.get(letter, Basis.POWER), vectors[0]
        if letter in ("e", "h") and vectors == ((0,),):
            return Member(basis, ())
        if not vectors[1:] and (classical := self._classical_in_brackets(letter, first)):
            return classical
        if vectors[1:] and (basis.of_products or basis is Basis.SCHUR) and letter != "k":
            raise Fault(f"{letter}[...] takes one vector", "Write a product with *.")
        if len(set(map(len, vectors))) > 1 or not 0 < len(first) <= limits.MAX_SERIES:
            raise Fault(
                "wrong number of indices",
                f"Give each part one for every series, and at most {limits.MAX_SERIES}. For a "
                "partition, give --notation classical.",
            )
        if not all(map(any, vectors)):
            raise Fault("a part has only zero indices", "Give it a weight of 1 or more.")
        if vectors[1:] or letter == "a" or not _falls(first):
            self._settled = True
        else:
            self._doubt_degrees(letter, first)
        return self._member(letter, tuple(vectors))

    def _classical_in_brackets(self, letter: str, numbers: Part) -> Node | None:
        """The function of one series that a name stands for, unless its brackets hold degrees."""
        dialect, name = self.dialect, spelling(Name(0, letter, (numbers,)))
        if letter == "s" and _falls(numbers) and 0 in numbers and self._is_our_label(numbers):
            if numbers[0] > 1:
                note(
                    f"{name} was read as the power sum p{numbers[0]}. For the Schur function, "
                    f"write s[{numbers[0]}]."
                )
            self._classical = True
            return Member(Basis.POWER, (numbers[:1],))
        is_partition = _falls(numbers) and all(numbers)
        schur = letter == "schur" or (letter == "s" and is_partition and dialect.schur)
        partitions = dialect.partitions or (dialect.operates and not dialect.notation)
        has_no_option = not (dialect.notation or dialect.series)
        shows_degrees = letter == "a" or (0 in numbers and has_no_option)
        if not (schur or (partitions and not shows_degrees)):
            return None
        if letter == "k" and numbers[1:] and has_no_option:
            note(
                f"{name} was read as a polykay of one series. For the joint k-statistic, "
                "give --notation modern."
            )
        return self._partition(letter, numbers)

    def _doubt_degrees(self, letter: str, degrees: Part) -> None:
        """Prepare the note for falling degrees, which may have been meant as a partition."""
        other = "a Schur function, not a power sum" if letter == "s" else "a partition"
        doubt = (
            f"in {spelling(Name(0, letter, (degrees,)))} the brackets were read as the degrees in "
            f"{', '.join(SERIES[: len(degrees)])}. For {other}, as in Sage"
        )
        readings_differ = sum(degrees) > degrees[0] or letter == "s"
        if letter == "k" and not self.dialect.schur:
            self._settled = True
            if readings_differ:  # a doubt only beside k4 and its like
                self._joint = doubt
        elif readings_differ and (all(degrees) or sum(degrees) > 1):
            self._doubts.append(doubt)
        elif 0 in degrees:
            self._settled = True

    def _is_our_label(self, degrees: Part) -> bool:
        """Whether s[7,0] is p7, as we print it. In one series it is, unless beside partitions."""
        dialect, in_x = self.dialect, bool(degrees[0]) and not any(degrees[1:])
        return in_x and dialect.series == 1 and not (dialect.notation or dialect.shapes)

    def _partition(self, letter: str, degrees: Part) -> Node:
        """The function of one series that has this letter and this partition."""
        parts = tuple((n,) for n in sorted(degrees, reverse=True) if n)
        if letter not in ("s", "schur"):
            return self._member(letter, parts)
        if any(a < b for a, b in pairwise(degrees)):
            raise Fault("a Schur function takes a partition", "Let its parts fall, as in s[2,1].")
        self._classical = True
        return Member(Basis.SCHUR, parts)

    def _indexed(self, name: str, in_sum: bool) -> Node | None:
        """The function or the relation that a name such as e3, a12 or II22 stands for."""
        match = re.fullmatch(r"(\D+)([0-9]+)", name)
        stem, digits = match.groups() if match else ("", "")
        dialect = self.dialect
        if self._is_classical(stem, digits, in_sum):
            if len(digits) > (1 if stem in ("m", "s", "k") else 9):
                power_sum = ", and a power sum as p2" if stem == "s" else ""
                cure = f"Write a partition as in {stem}[2,1]{power_sum}."
                raise Fault(f"{name[:30]} is not understood", cure)
            self._classical = True
            if stem == "p" and not int(digits):
                return COUNT
            return self._partition(_CLASSICAL.get(stem, stem), (int(digits),))
        if stem == "s" and dialect.partitions and digits.strip("1"):
            raise Fault(
                "s may mean a power sum or a Schur function",
                f"Write p{digits[:9]} for the first, or s[{digits[:9]}] for the second.",
            )
        if stem in ("a", "s") and not (
            dialect.is_foreign(digits) or (stem == "a" and dialect.lettered_a)
        ):
            return self._junkers(stem, digits)
        if stem.startswith("I"):
            from junker_tables.calculator.relations.search import NAMED, named_relation

            if name in NAMED:
                self._settled = True
                terms = named_relation(name).terms.items()
                coefficients = {(parts, 0): Fraction(n) for parts, n in terms}
                return Combination(Basis.ELEMENTARY, coefficients, name)
        return None

    def _is_classical(self, stem: str, digits: str, in_sum: bool) -> bool:
        """Whether a stem with digits is a function of one series, as e3 and p2 always are."""
        dialect = self.dialect
        if stem == "h":
            is_coordinate = dialect.points or (in_sum and not dialect.beside_classical)
            return dialect.partitions or dialect.functions_first or not is_coordinate
        if stem in ("s", "k") and dialect.notation == "classical":
            return True
        if stem == "k" and not digits[1:]:
            return not dialect.series or (dialect.functions_first and bool(dialect.unknown))
        return stem in _CLASSICAL

    def _junkers(self, stem: str, digits: str) -> Node:
        """The function that has one of Junker's names, in which each digit names a series."""
        if self.dialect.series == 1 and stem + digits == "a1":
            note("a1 was read as Junker's name for e1. For a coefficient, give --letters a1.")
        if "0" in digits:
            raise Fault(
                f"zero index in {(stem + digits)[:30]!r}",
                f"Each digit names a series from 1 on; write degrees as in {stem}[10,0].",
            )
        if stem == "a" or digits[1:]:
            self._settled = True
        elif digits != "1":
            self._doubts.append(
                f"s{digits} was read as Junker's sum of the {SERIES[int(digits) - 1]}. For the "
                f"power sum of degree {digits} write p{digits}; for the Schur function"
            )
        return self._member(stem, (tuple(map(digits.count, "123456789")),))

    def _member(self, letter: str, parts: Partition) -> Node:
        """The member of a basis, or the k-statistic, that has this letter and these parts."""
        series, points = self.dialect.series, self.dialect.points
        if series and any(any(part[series:]) for part in parts):
            raise Fault(
                f"this function has more series than the {series} of the points",
                "Correct it, or declare it with --letters.",
            )
        if letter != "k":
            return Member(LETTERS[letter], parts)
        if (order := check_weight(sum(map(sum, parts)))) > (points or order):
            raise Fault(
                f"there are too few points for the k-statistic of order {order}",
                f"Give at least {order} points.",
            )
        return Apply("k", parts)
