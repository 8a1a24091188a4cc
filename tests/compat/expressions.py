"""Seeded questions for `expand`, `delta` and `parse`, spelt in all the ways that a release read.

Many are refused, or have two readings. That is meant: a change of reading must show.
"""

from itertools import permutations

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
BASES = ["elementary", "power", "monomial", "e", "p", "m"]
FURTHER_BASES = ["complete", "forgotten", "augmented", "schur", "h", "f", "am", "s"]
VARIABLES = [
    "x,y",
    "x,y,z",
    "a,b,c",
    "α,β",
    "α,β,γ",
    "x1,x2,x3",
    "x_0,x_1",
    "l,m,n",
    "p,q,r",
    "e,f",
]
POINTS = ["a,p; b,q", "x1,y1; x2,y2", "a_1,b_1;a_2,b_2", "x,u;y,v;z,w"]
ROOTS = [
    *("x^2-3x+2", "x^3+p*x+q", "ax^2+bx+c=0", "(x-1)(x-2)(x-4)", "x^3-x", "2t^3-t+5", "x^4+x+1"),
    *("P(u) = u^2 - xu + 1", "m^2-3m+1", "z^3 - a1 z^2 + a2 z - a3", "x^2-k2", "x^2+r"),
]
GIVEN = [
    *("p1=3, p2=5, p3=7", "e1=0", "p1=a, p2=b", "e1=e2=1", "a1=1; a2=2", "p2=e1^2", "p1^2=4"),
    *("p1=1 and p3=t", "p1=1, e1=2", "e2/e1=3", "s11=1, s12=0", "h2=1", "p1=t, p2=t^2"),
]
RANGES = ["", "_i", "_{i=1}^n", "_{i=1}^{N}", "_{cyc}", "_{sym}", r"\limits_{i}"]
PAIRS = [
    *("", "_{i<j}", r"_{i \neq j}", "_{i,j}", r"_{i \le j}", "_{j>i}", "_{i>j}", "_{j<i}"),
    *(r"_{1 \le i<j \le n}", r"_i \sum_j", r"_i \sum_{j \ne i}", r"_{i=1}^n \sum_{j>i}", "_{sym}"),
]


class Writer:
    """Draws a question and its options. With `first` it keeps to the first release."""

    def __init__(self, random, first):
        self.random, self.first, self.pick = random, first, random.choice
        self.options, self.variables, self.letters, self.points = {}, [], [], None
        self.series = self.pick([1, 2, 2, 3] if first else [1, 1, 1, 2])
        if self.chance(0.4 if first else 0.25):
            self.points = self.options["points"] = self.pick([1, 2, 2, 3, 3, 4])
        if self.chance(0.2 if first else 0.35):
            self.options["notation"] = self.pick(
                ["junker", "modern", *self.later(["classical"] * 3)]
            )
        if not first:
            self._own_terms()

    def _own_terms(self):
        options = self.options
        if self.chance(0.2):
            options["roots"], self.series = self.pick(ROOTS), 1
        if self.chance(0.3):
            text = self.pick(VARIABLES if self.series == 1 else POINTS)
            groups = text.split(";") if ";" in text else text.split(",")
            self.variables = [[name.strip() for name in group.split(",")] for group in groups]
            if self.chance(0.75):
                options["variables"] = text
        if (self.variables or "roots" in options) and self.chance(0.9):
            self.points = options.pop("points", None) and None
        if self.chance(0.25):
            self.letters = self.pick([["t"], ["t", "n"], ["a", "b"], ["r"], ["e"], ["k2"], ["p1"]])
            if self.chance(0.7):
                options["letters"] = ",".join(self.letters)
        if self.chance(0.12):
            options["given"] = self.pick(GIVEN)
            if self.variables and self.chance(0.6):
                options["given"] = ", ".join(f"{self.written_out()}={n}" for n in (3, "t"))

    def chance(self, share):
        """Say yes with the probability `share`."""
        return self.random.random() < share

    def later(self, choices):
        """Give these choices, unless the question keeps to the first release."""
        return [] if self.first else choices

    def basis(self):
        """Draw the name of a basis."""
        return self.pick(BASES + self.later(FURTHER_BASES))

    def question(self):
        """Draw an expression, or seldom an equation."""
        text = self.expression(self.pick([0, 0, 1, 1, 2]))
        return f"{text} = {self.atom()}" if not self.first and self.chance(0.03) else text

    def expression(self, depth):
        """Draw a sum of terms, with brackets up to this depth."""
        terms = [self.term(depth) for _ in range(self.pick([1, 1, 2, 2, 3]) if depth else 1)]
        signs = [
            self.pick(["", "", "", "-"]),
            *(self.pick([" + ", "-", "+", " − "]) for _ in terms),
        ]
        return "".join(sign + term for sign, term in zip(signs, terms, strict=False))

    def term(self, depth):
        """Draw a product, perhaps with a coefficient and a divisor."""
        text = self.pick(["", "", "", "2", "3*", "1/2", "0.5 ", "2e1*", "2/3*", "10 "])
        text += self.factor(depth)
        if self.chance(0.3):
            text += self.pick(["*", "*", " ", "", "·", *self.later([r" \cdot "])])
            text += self.factor(0)
        if self.chance(0.2):
            divisors = ["2", "3", "r", "r^2", "r²", "(r+1)", "2^2", *self.letters, self.atom()]
            divisor = self.pick(divisors)
            if not self.first and self.chance(0.3):
                return rf"\frac{{{text}}}{{{divisor}}}"
            text += f"/{divisor}" + self.pick(["", "", " " + self.atom(), self.atom()])
        return text

    def factor(self, depth):
        """Draw a name or a bracket, perhaps with an exponent."""
        text = f"({self.expression(depth - 1)})" if depth and self.chance(0.3) else self.atom()
        return self.raised(text, self.pick([2, 2, 2, 0, -1])) if self.chance(0.15) else text

    def raised(self, text, n):
        """Write a power in one of its spellings."""
        ways = [f"^{n}", f"^{n}", f"**{n}", f"^({n})", str(n).translate(SUPERSCRIPTS)]
        return text + self.pick(ways + self.later([f"^{{{n}}}"])) if n != 1 else text

    def indexed(self, stem, digits):
        """Write a name with a subscript in one of its spellings."""
        ways = [digits, digits, digits, "_" + digits, digits.translate(SUBSCRIPTS)]
        return stem + self.pick(ways + self.later([f"_{{{digits}}}"]))

    def atom(self):
        """Draw a function or a number in any notation."""
        ways = [self.junker, self.junker, self.modern, self.modern, self.monomial_sum, self.scalar]
        if not self.first:
            ways += [self.classical] * 4 + [self.bracketed] * 3 + [self.running] * 4
        if self.points or self.variables or "roots" in self.options:
            ways += [lambda: f"({self.written_out()})"] * (16 if self.variables else 3)
        return self.pick(ways)()

    def scalar(self):
        """Draw r, a number, a letter or the name of a relation."""
        return self.pick(["r", "r", "II22", "7", *self.letters * 4])

    def junker(self):
        """Draw a function in Junker's notation."""
        digits = sorted(self.random.choices("123"[: self.series], k=self.pick([1, 1, 2, 2, 3])))
        return self.indexed(self.pick("aass𝔞"), "".join(digits))

    def vector(self):
        """Draw the degrees of one part."""
        return ",".join(str(self.pick([0, 1, 1, 2])) for _ in range(self.series))

    def modern(self):
        """Draw a function with degrees in brackets."""
        stem = self.pick([*"epmmas", *self.later(["h", "f", "am", "k"])])
        count = self.pick([1, 2]) if stem in ("m", "f", "am") else 1
        return f"{stem}[{';'.join(self.vector() for _ in range(count))}]"

    def classical(self):
        """Draw a function such as e3, perhaps with a list of variables."""
        stem = self.pick([*"eeeppphhσkms", r"\sigma"])
        text = self.indexed(stem, self.pick("01122233"))
        named = ",".join(point[0] for point in self.variables)
        return f"{text}({named})" if named and self.chance(0.2) else text

    def bracketed(self):
        """Draw a function whose brackets may hold a partition or degrees."""
        shape = self.pick(["2,1", "2", "1,1", "2,1,0", "1,2", "3", "2,2", "1,1,1", "0", "2,0"])
        stem = self.pick([*"ssmmephfk", "schur", "am"])
        return stem + self.pick([f"[{shape}]", f"[{shape}]", f"_{{{shape}}}", f"_{{({shape})}}"])

    def monomial(self, points):
        """Draw a product of powers of these coordinates."""
        names = [self.raised(name, self.pick([1, 1, 1, 2])) for name in points]
        return self.pick("** ").join(names)

    def monomial_sum(self):
        """Draw a monomial function as sum(...)."""
        count = self.pick([1, 2, 2, 3])
        series = "xyz"[: self.series] if self.chance(0.95) else "xh"
        names = [self.indexed(self.pick(series), self.pick("123"[:count])) for _ in range(count)]
        return f"sum({self.monomial(names)})"

    def running(self):
        """A sum or a product with indices."""
        stems = "xy"[: self.series] if self.chance(0.85) else self.pick(["a", "α", "r"])
        i, j = self.pick([("_i", "_j")] * 4 + [("1", "2")] * 2 + [("i", "j"), ("_{i}", "_{j}")])
        x, y = self.pick(stems) + i, self.pick(stems) + j
        if self.variables and self.chance(0.6):
            x, y = self.variables[0][0], self.variables[1][-1]
        extra = self.pick(["1", "2", "r", "e1", "p1", *self.letters * 3])
        single = [x, f"{x}^2", f"1/{x}", f"({x}+{extra})", f"1/({x}+{extra})", f"({extra}-{x})^2"]
        single += [f"{extra} {x}^3", stems[0] + "^2", f"({stems[0]}+1)"]
        double = [f"{x} {y}", f"{x}^2 {y}", f"({x}-{y})^2", f"{x}/{y}", f"({x}+{y})", f"({x}-{y})"]
        double += [f"({extra}+{x}*{y})", rf"\frac{{{x}^2}}{{{x}-{y}}}", f"({x}*{y}+{y}*{x})"]
        term, ranges = self.pick([(self.pick(single), RANGES), (self.pick(double), PAIRS)])
        if self.chance(0.4):
            return f"{self.pick(['sum', 'sum', 'product'])}({term})"
        under = self.pick(ranges if "i" in i and "i" in x else ["", "", "_{cyc}", "_{sym}"])
        text = self.pick([r"\sum", r"\sum", "Σ", r"\prod", "∏"]) + f"{under} {term}"
        return f"({text})" if self.chance(0.5) else text

    def written_out(self):
        """A sum of terms in the variables, which is nearly always symmetric."""
        points = self.variables or [
            [f"{name}{i + 1}" for name in "xyz"[: self.series]] for i in range(self.points or 2)
        ]
        size = min(len(points), self.pick([1, 1, 2]))
        series = [self.random.randrange(len(points[0])) for _ in range(size)]
        shapes = ["{0}", "{0}^2", "{0}^3", "1/{0}", "({0}+1)^2"]
        if size > 1:
            shapes = ["{0}*{1}", "{0}^2*{1}", "({0}-{1})^2", "{0}/{1}", "{0}{1}", "1/{0}{1}"]
        shape = self.pick(shapes)
        terms = [
            shape.format(*(point[s] for point, s in zip(chosen, series, strict=True)))
            for chosen in permutations(points, size)
        ]
        return "+".join(terms[: -1 if terms[1:] and self.chance(0.05) else None])
