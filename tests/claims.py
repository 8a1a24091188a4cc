"""What a formula of Junker's claims, decided twice: by the calculator, and from the definitions.

The second way evaluates at random integer points and uses nothing of the package. A formula is
typed nearly as Junker writes it:

    a112, a[2,1]    an elementary function
    𝔞112, 𝔞[2,1]    a power sum; 𝔞[0,0] is r, the number of points
    Σx1^2y2         a monomial function, with no space in it; p, q, r, s, t are x, y, z, t, u
    Σ*p1p2          the same over all ordered choices of points, so that equal terms repeat
    J, ∂a11         the function at hand, and its partial derivative by one of its letters
    Δ<x:y>          an operator of `junker-tables delta`, applied to J; Δ<x:y|a11> applies it to a11
"""

import re
from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement, pairwise, permutations, product
from math import prod
from random import Random

import sympy
from flint import fmpq, fmpq_mat, fmpq_poly

import junker_tables

SERIES = "xyztu"
COORDINATE = r"[p-txyz]\d(?:\^\d)?"
TOKEN = re.compile(rf"Δ<.*?>|Σ\*?(?:{COORDINATE})+|∂?[a𝔞](?:\d+|\[.*?\])|[p-txyz]\d|\d+|\S")
GREEK = "αβγδεζξρλμν"


def digits(degrees):
    """The subscript 112 of the degrees (2, 1)."""
    return "".join(str(series) * degree for series, degree in enumerate(degrees, 1))


def plain(text, function=None):
    """The text in the calculator's names, with every * written and every ∂ carried out."""
    pieces, after_factor = [], False
    for token in TOKEN.findall(text):
        if after_factor and token not in "+-*/^)":
            pieces.append("*")
        pieces.append(_translated(token, function))
        after_factor = token not in "+-*/^("
    return "".join(pieces)


def _translated(token, function):
    if token == "J":
        return f"({plain(function)})"
    if token[0] == "Δ":
        operator, _, argument = token[2:-1].partition("|")
        return f"delta('{operator}', '{plain(argument or function)}')"
    if token[0] == "∂":
        return f"({_polynomial(plain(function)).diff(sympy.Symbol(plain(token[1:])))})"
    if token[0] == "Σ":
        term = "*".join(_translated(f, function) for f in re.findall(COORDINATE, token))
        return f"ordered('{term}')" if "*" in token else f"sum('{term}')"
    if token[0] in "a𝔞":
        letter, subscript = "a" if token[0] == "a" else "s", token[1:]
        if subscript[0] == "[":
            subscript = digits(map(int, subscript[1:-1].split(",")))
        return letter + "".join(sorted(subscript)) if subscript else {"a": "1", "s": "r"}[letter]
    return token if token == "r" else token.translate(str.maketrans("pqrst", SERIES))


_polynomial = cache(sympy.sympify)


@cache
def calculated(text, points):
    """The calculator's answer, in a form that is 0 only if the function is."""

    def delta(match):
        argument = junker_tables.parse(match[2].replace("'", ""))
        return f"({argument.delta(match[1])})"

    def ordered(match):
        term = re.sub(r"([a-z])(\d)", lambda m: f"{m[1]}_{'ijklm'[int(m[2]) - 1]}", match[1])
        ranges = r"\sum_i \sum_{j \neq i} \sum_{k \neq i,j} \sum_{l \neq i,j,k}"
        return "({})".format(junker_tables.parse(rf"{ranges} \sum_{{m \neq i,j,k,l}} {term}"))

    text = re.sub(r"delta\('(.*?)', '((?:sum\('.*?'\)|[^'])*)'\)", delta, text)
    text = re.sub(r"ordered\('(.*?)'\)", ordered, text).replace("'", "")
    return junker_tables.parse(text, "monomial" if points else "elementary", points=points)


def evaluated(text, points):
    """The value at these points, from the definitions."""

    def parts(term):
        by_point = {}
        for letter, point, power in re.findall(r"([a-z])(\d)(?:\^(\d))?", term):
            by_point.setdefault(point, [0] * len(SERIES))[SERIES.index(letter)] += int(power or 1)
        return tuple(sorted(map(tuple, by_point.values())))

    def power(point, part):
        return prod(c**degree for c, degree in zip(point, part, strict=True) if degree)

    @cache
    def monomial(left, start=0):
        """The point `start` takes none of the parts that are left, or one of them."""
        if not left or len(left) > len(points) - start:
            return int(not left)
        total = monomial(left, start + 1)
        for part in set(left):
            i = left.index(part)
            total += power(points[start], part) * monomial(left[:i] + left[i + 1 :], start + 1)
        return total

    def ordered(term):
        own = parts(term)
        return sum(prod(map(power, chosen, own)) for chosen in permutations(points, len(own)))

    def delta(operator, argument):
        """Move every point by ε times its direction, and take the coefficient of ε."""
        source, target, exponent = re.fullmatch(r"(\w):?(\w?)\^?(\d?)", operator).groups()
        moved = [list(point) for point in points]
        for point in moved:
            step = point[SERIES.index(target)] ** int(exponent or 1) if target else 1
            point[SERIES.index(source)] = fmpq_poly([point[SERIES.index(source)], step])
        return fmpq_poly(evaluated(argument, moved) * fmpq_poly([1]))[1]

    def term(match):
        """Python for one name, number or call."""
        word = match[0]
        if word.startswith("delta"):
            return f'delta("{match[1]}", "{match[2]}")'
        if word[-1] == ")":
            return word
        if word.isdigit():
            return f"fmpq({word})"
        if word[0] in "^*":
            return "**" + word.lstrip("^*")
        if word[0] in SERIES:
            return f"points[{int(word[1]) - 1}][{SERIES.index(word[0])}]"
        letters = [SERIES[int(digit) - 1] for digit in word[1:]]
        numbers = range(len(letters)) if word[0] == "a" else [0] * len(letters)
        if len(letters) > len(points) and word[0] == "a":
            return "0"
        return "sum('{}')".format("*".join(map("{}{}".format, letters, numbers)))

    words = r"delta\('(.*?)', '((?:sum\('.*?'\)|[^'])*)'\)|\w+\('.*?'\)|(?:\^|\*\*)\d+|[a-z]?\d+"
    names = {"fmpq": fmpq, "points": points, "r": len(points), "delta": delta, "ordered": ordered}
    return eval(re.sub(words, term, text), {**names, "sum": lambda t: monomial(parts(t))})


@cache
def value(text, count, seed):
    """At so many seeded random points."""
    random = Random(f"{count} {seed}")
    points = [[random.randint(-(10**6), 10**6) for _ in SERIES] for _ in range(count)]
    return evaluated(text, points)


def rank(rows):
    return fmpq_mat(rows).rank() if rows and rows[0] else 0


def products(weight, largest=None):
    """Every product of elementary functions of this weight, as a list of their degrees."""
    if not any(weight):
        yield []
    for part in product(range(weight[0] + 1), range(weight[1] + 1)):
        if any(part) and part <= (largest or weight):
            for rest in products((weight[0] - part[0], weight[1] - part[1]), part):
                yield [part, *rest]


def written(parts):
    return "*".join(f"a{digits(part)}" for part in parts)


@dataclass(frozen=True)
class Identity:
    """All sides are equal: for this number of points, or else for every number."""

    text: str
    function: str | None = None
    points: int | None = None

    def differences(self):
        sides = [plain(side, self.function) for side in self.text.split("=")]
        assert len(sides) > 1, self
        return [f"{left}-({right})" for left, right in pairwise(sides)]

    def by_calculator(self):
        try:
            return all(calculated(gap, self.points) == 0 for gap in self.differences())
        except junker_tables.InputError as error:
            if "not symmetric" not in str(error):
                raise
            return False

    def by_values(self):
        gaps = self.differences()
        return all(value(gap, self.points or 6 + n, n) == 0 for gap in gaps for n in range(2))


@dataclass(frozen=True)
class Combination:
    """The sides are equal for some values of the Greek letters, in which the right is linear.

    With `up_to`, products of that `weight` are left out if a factor has a higher total weight, as
    when Junker reads a relation for so many points from a row of a table.
    """

    text: str
    weight: tuple[int, int] = (0, 0)
    up_to: int = 0

    def vectors(self):
        """The difference of the sides with no unknown, then what may be added to it."""
        left, right = (plain(side) for side in self.text.split("="))
        zero = re.sub(f"[{GREEK}]", "0", right)
        unknowns = sorted(set(right) & set(GREEK))
        free = [re.sub(f"[{GREEK}]", "0", right.replace(u, "1")) + f"-({zero})" for u in unknowns]
        dropped = [p for p in products(self.weight) if any(sum(part) > self.up_to for part in p)]
        return [f"{left}-({zero})", *free, *map(written, dropped)]

    def by_calculator(self):
        terms = [calculated(vector, None).terms() for vector in self.vectors()]
        columns = sorted({key for row in terms for key in row})
        rows = [[str(row.get(key, 0)) for key in columns] for row in terms]
        return rank(rows) == rank(rows[1:])

    def by_values(self):
        vectors = self.vectors()
        rows = [[value(vector, 6, seed) for seed in range(len(vectors) + 1)] for vector in vectors]
        return rank(rows) == rank(rows[1:])


@dataclass(frozen=True)
class Weights:
    """The names are those of all the relations of degree 4 for three points, at a total weight."""

    text: str
    total: int

    def named(self):
        names = self.text.split(", ")
        weights = {(int(name[3]), int(name[4])) for name in names if name != "…"}
        if "…" in names:
            first, last = (int(names[names.index("…") + side][3]) for side in (-1, 1))
            weights |= {(p, self.total - p) for p in range(last, first)}
        return weights

    def those(self, has_relation):
        every = [(p, self.total - p) for p in range(self.total + 1)]
        return self.named() == set(filter(has_relation, every))

    def by_calculator(self):
        return self.those(lambda weight: junker_tables.relations(3, weight, degree=4))

    def by_values(self):
        return self.those(_dependent)


def _dependent(weight):
    """Whether the products of at most four functions of three points are linearly dependent."""
    factors = [part for part in product(range(4), repeat=2) if sum(part) <= 3]
    chosen = [
        parts
        for parts in combinations_with_replacement(factors, 4)
        if tuple(map(sum, zip(*parts, strict=True))) == weight
    ]
    rows = [
        [prod(value(plain(f"a[{i},{j}]"), 3, seed) for i, j in parts) for parts in chosen]
        for seed in range(len(chosen) + 1)
    ]
    return rank(rows) < len(chosen)
