"""Seeded questions from the whole grammar, each with its value by brute force at known points.

Nothing of the package is used. A piece is a text with a function that gives its value from the
points at which the indices stand.
"""

import re
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from math import factorial, prod
from random import Random

from definitions import value

LETTERS = {"t": Fraction(7), "c": Fraction(-2, 3)}
BASES = ["elementary", "power", "monomial", "complete", "forgotten", "augmented", "schur"]


@cache
def member(basis, parts, points):
    """From the definitions. The parts have no more series than the points, apart from zeros."""

    def term(part, point):
        return prod(map(pow, point, part))

    if basis == "power":
        return prod(sum(term(part, point) for point in points) for part in parts)
    if basis in ("elementary", "complete"):
        units = [
            tuple(
                tuple(int(s == t) for t in range(len(p))) for s, n in enumerate(p) for _ in range(n)
            )
            for p in parts
        ]
        return prod(
            member("monomial" if basis[0] == "e" else "forgotten", u, points) for u in units
        )
    repeats = prod(factorial(parts.count(part)) for part in set(parts))
    if basis in ("monomial", "augmented"):
        total = sum(prod(map(term, parts, chosen)) for chosen in permutations(points, len(parts)))
        return total if basis == "augmented" else Fraction(total, repeats)
    if basis == "forgotten":
        return Fraction(_twisted(parts, points), repeats)
    shape, size = [part[0] for part in parts] + [0] * 9, len(points)
    return 0 if shape[size] else _alternant(shape, points) / _alternant([0] * size, points)


@cache
def _twisted(parts, points):
    """ω of the sum over distinct points, by inclusion and exclusion."""
    if not parts:
        return 1
    first, *rest = parts
    joined = [
        tuple(sorted([*rest[:i], tuple(map(sum, zip(first, part, strict=True))), *rest[i + 1 :]]))
        for i, part in enumerate(rest)
    ]
    own = (-1) ** (sum(first) - 1) * member("power", (first,), points)
    return own * _twisted(tuple(rest), points) - sum(_twisted(each, points) for each in joined)


def _alternant(shape, points):
    size = len(points)
    return sum(
        (-1) ** sum(a > b for a, b in combinations(order, 2))
        * prod(points[i][0] ** (shape[k] + size - 1 - k) for k, i in enumerate(order))
        for order in permutations(range(size))
    )


def value_of_json(facts, points):
    def polynomial(terms):
        return sum(
            value(term["coefficient"], r=len(points), **LETTERS)
            * member(facts["basis"], tuple(map(tuple, term["partition"])), points)
            for term in terms
        )

    below = prod(polynomial(d["terms"]) ** d["power"] for d in facts.get("denominator", ()))
    return Fraction(polynomial(facts["terms"])) / below


class Question:
    """`text` and `options` are for `parse`. `expected()` raises where it divides by zero."""

    def __init__(self, seed):
        self.random = random = Random(seed)
        self.pick = pick = random.choice
        self.mode = pick(["any", "any", "points", "points", "variables", "roots", "given"])
        self.notation = pick(["junker", "modern", "classical"])
        self.series = 1 if self.mode == "roots" or self.notation == "classical" else pick([1, 2])
        self.count = count = pick([1, 2, 2, 3, 3, 4][: 7 - 2 * self.series + 1])
        numbers = iter(random.sample([n for n in range(-9, 10) if n], count * self.series))
        self.points = tuple(
            tuple(Fraction(next(numbers), pick([1, 1, 1, 11])) for _ in range(self.series))
            for _ in range(count)
        )
        self.stems, self.divisions = "xy", 2 if self.series == 1 else 1
        self.options = {"notation": self.notation, "letters": "t,c"}
        self.options["basis"] = pick(BASES[: 7 if self.series == 1 else 6] + BASES[:3])
        self._set_the_points()
        self.text, self._value = self.expression(3, "", 4)

    def expected(self):
        return self._value({})

    def _set_the_points(self):
        count, options = self.count, self.options
        if self.mode == "variables":
            self.stems = self.pick(["uv", "αβ"])
            names = [[f"{s}_{i + 1}" for s in self.stems[: self.series]] for i in range(count)]
            options["variables"] = [tuple(point) for point in names]
        elif self.mode == "roots":
            options["roots"] = "3" + "".join(f"(x - ({x}))" for (x,) in self.points)
        elif self.mode != "any":
            options["points"] = count
        if self.mode == "given":
            self.divisions, sides = 1, [self.function(2) for _ in range(self.pick([1, 2, 3]))]
            if self.series == 1 and self.random.random() < 0.5:
                sides.append(
                    self.pick(
                        [self.reciprocals(), self.quotient(self.function(1), self.function(2))]
                    )
                )
            options["given"] = [f"{text} = {known}" for text, known in _defined(sides)]

    def reciprocals(self):
        power = self.pick([1, 2])
        return f"sum(1/x^{power})", lambda _: sum(x**-power for (x,) in self.points)

    def expression(self, depth, indices, weight):
        """In the coordinates at these indices, and of about this weight at most."""
        ways = [self.atom] * 2 + [self.added, self.multiplied, self.over, self.over] * 2 * bool(
            depth
        )
        ways += [self.raised, self.divided] * bool(depth)
        return self.pick(ways + [self.over] * 4 * (depth > 1))(depth, indices, weight)

    def atom(self, _, indices, weight):
        if indices and self.random.random() < 0.65:
            return self.coordinate(self.pick(indices), self.pick([1, 1, 2][: weight + 1]))
        if weight and self.random.random() < 0.6:
            return self.function(weight)
        text = self.pick(["2", "3", "0.5", "(-1)", "t", "c", "p0"])
        number = self.count if text == "p0" else LETTERS.get(text) or Fraction(text.strip("()"))
        return text, lambda _: Fraction(number)

    def coordinate(self, index, power=1, series=None):
        s = self.random.randrange(self.series) if series is None else series
        text = f"{self.stems[s]}_{self.pick([index, '{' + index + '}'])}" + f"^{power}" * (
            power > 1
        )
        return text, lambda at: self.points[at[index]][s] ** power

    def function(self, weight):
        basis = self.pick(BASES[: 7 if self.series == 1 else 6] + BASES[:3] * 2)
        parts, left = [], self.random.randint(1, min(weight, 3))
        while left and (not parts or basis not in ("elementary", "power", "complete")):
            size = self.random.randint(1, left)
            digits = sorted(self.random.choices("12"[: self.series], k=size))
            parts.append(tuple(map(digits.count, "12"[: self.series])))
            left -= size
        parts, letter = (
            tuple(sorted(parts, reverse=True)),
            {"a": "am", "c": "h"}.get(basis[0], basis[0]),
        )
        if self.notation == "classical" or basis == "schur":
            shape = ",".join(str(part[0]) for part in parts)
            ways = [f"{letter}[{shape}]", f"{letter}_{{({shape})}}"][: 1 + bool(parts[1:])]
            ways += [f"{letter}{shape}", f"{letter}_{shape}"] * (letter in "eph")
            text = f"schur[{shape}]" if self.notation != "classical" else self.pick(ways)
        elif self.notation == "junker" and letter in "ep" and self.mode != "variables":
            text = {"e": "a", "p": self.pick(["s", "𝔞", r"\mathfrak{a}_"])}[letter]
            text += "{" * text.endswith("_") + "".join(digits) + "}" * text.endswith("_")
        else:
            text = f"{letter}[{';'.join(','.join(map(str, part)) for part in parts)}]"
        return text, lambda _: Fraction(member(basis, parts, self.points))

    def added(self, depth, indices, weight):
        (a, f), (b, g) = (self.expression(depth - 1, indices, weight) for _ in "ab")
        sign = self.pick([1, -1])
        return f"({a} {'+' if sign > 0 else self.pick('-−')} {b})", lambda at: f(at) + sign * g(at)

    def multiplied(self, depth, indices, weight):
        (a, f), (b, g) = (self.expression(depth - 1, indices, weight // 2) for _ in "ab")
        times = self.pick(["*", r" \cdot ", "·"])
        return f"({a}{times}{b})", lambda at: f(at) * g(at)

    def raised(self, depth, indices, weight):
        text, f = self.expression(depth - 1, indices, weight // 2)
        return f"({text}){self.pick(['^2', '**2', '²', '^{2}'])}", lambda at: f(at) ** 2

    def quotient(self, top, bottom):
        (a, f), (b, g) = top, bottom
        return self.pick([f"(({a})/({b}))", rf"\frac{{{a}}}{{{b}}}"]), lambda at: f(at) / g(at)

    def divided(self, depth, indices, weight):
        top, self.divisions = self.expression(depth - 1, indices, weight), self.divisions - 1
        if self.mode == "any" or self.divisions < 0:
            return self.quotient(top, self.atom(0, "", 0))
        return self.quotient(top, self.expression(self.pick([0, 1]), indices, 1))

    def over(self, depth, indices, weight):
        free = [name for name in "ijkl" if name not in indices]
        if not free:
            return self.atom(0, indices, weight)
        multiply = self.mode != "any" and self.random.random() < 0.25 and weight > 1
        two = free[1:] and self.random.random() < 0.4 and not (multiply and self.count > 3)
        weight = 1 if multiply else weight
        own = "".join(free[: 1 + bool(two)])
        text, term = self.expression(depth - 1 - multiply * (depth > 1), indices + own, weight)
        sign = self.pick([r"\prod", "∏", r"\Pi"] if multiply else [r"\sum", "Σ", r"\sum\limits"])
        head, allows, alike = (self.pairs if two else self.singles)(sign, own, indices)
        if alike:  # an order of the indices needs a symmetric term
            i, j = own
            text = f"({text} + {_exchanged(text, i, j)})"
            term = (lambda f: lambda at: f(at) + f(at | {i: at[j], j: at[i]}))(term)
        if not head:  # no range: a term that surely has each index, and is symmetric only if alike
            extra = [self.coordinate(name, 1 if alike else k + 1, 0) for k, name in enumerate(own)]
            text = (
                "".join(f"{101 if alike else 101 + k}*{x} + " for k, (x, _) in enumerate(extra))
                + text
            )
            term = (
                lambda f: (
                    lambda at: (
                        f(at)
                        + sum((101 if alike else 101 + k) * g(at) for k, (_, g) in enumerate(extra))
                    )
                )
            )(term)
            head = "product" if multiply else "sum"

        def whole(at):
            choices = (
                at | dict(zip(own, c, strict=True))
                for c in product(range(self.count), repeat=len(own))
            )
            return Fraction((prod if multiply else sum)(term(c) for c in choices if allows(c)))

        return f"({head}({text}))", whole

    def singles(self, sign, i, outer):
        """The sign with its range, which choices it allows, and whether it needs symmetry."""
        every = ["_i", "_{i=1}^n", "^{N}_{i=1}", "_{i>0}", r"_{i=1}^\infty", r"_{1 \le i \le n}"]
        ways = [
            (sign + under.replace("i", i).replace(f"{i}nfty", "infty"), lambda _: True)
            for under in every
        ]
        ways = [self.pick(ways)] + [("", lambda _: True)] * (not outer)
        if outer:
            j, k = self.pick(outer), self.pick(outer)
            ways += [
                (rf"{sign}_{{{i} \neq {j}}}", lambda at: at[i] != at[j]),
                (rf"{sign}_{{\substack{{{i}=1 \\ {i} \ne {j}}}}}^n", lambda at: at[i] != at[j]),
                (f"{sign}_{{{i}≠{j},{k}}}", lambda at: at[i] not in (at[j], at[k])),
            ]
        return *self.pick(ways), False

    def pairs(self, sign, own, outer):
        i, j = own
        less, distinct = (lambda at: at[i] < at[j]), (lambda at: at[i] != at[j])
        ways = [
            (f"{sign}_{{{i},{j}}}", lambda _: True, False),
            (f"{sign}_{i} {sign}_{j}", lambda _: True, False),
            (rf"{sign}_{{{i} \ne {j}}}", distinct, False),
            (f"{sign}_{i} {sign}_{{{j}!={i}}}", distinct, False),
            (f"{sign}_{{{i}<{j}}}", less, True),
            (f"{sign}_{{{j}>{i}}}", less, True),
            (rf"{sign}_{{1 \leq {i} \leq {j} \leq n}}", lambda at: at[i] <= at[j], True),
            (f"{sign}_{{{i}=1}}^{{n-1}} {sign}_{{{j}={i}+1}}^n", less, True),
            (f"{sign}_{{{j}=1}}^n {sign}_{{{i}=1}}^{{{j}}}", lambda at: at[i] <= at[j], True),
        ]
        for k in outer[-1:]:
            apart = lambda at, k=k: len({at[i], at[j], at[k]}) == 3  # noqa: E731
            ways += [(rf"{sign}_{{\substack{{{i}≠{j} \\ {i},{j}≠{k}}}}}", apart, False)] * 2
            ways += [(f"{sign}_{{{i}≠{k}, {j}≠{i},{k}}}", apart, False)] * 2
        return self.pick(ways + [("", distinct, False), ("", less, True)] * 2 * (not outer))


def _defined(sides):
    for text, known in sides:
        try:
            yield text, known({})
        except ZeroDivisionError:
            continue


def _exchanged(text, i, j):
    """An index stands after _ or in the braces of a range, and never within a word."""
    return re.sub(rf"(?<![A-Za-z\\])[{i}{j}](?![A-Za-z])", lambda m: i if m[0] == j else j, text)
