"""Seeded questions from the parts of the grammar that `Writer` seldom or never reaches."""

from expressions import Writer

SINGLE_RANGES = ["_{i}", "_{i=1}^n", "_{i=1}^{n}", r"_{1 \le i \le n}", r"\limits_{i=1}^{N}", ""]
PAIR_RANGES = ["_{i<j}", r"_{i \neq j}", "_{i,j}", "_{i,j=1}^n", r"_{1 \le i<j \le n}", "_{i<j}^{}"]
PAIR_RANGES += [r"_{i \le j}", r"_{\substack{i,j \\ i \ne j}}"]
INNER_RANGES = ["_j", r"_{j \ne i}", "_{j>i}", "_{j=i+1}^n", "_{j=1}^{i-1}", "_j^{i-1}", "_{j=1}^n"]
SINGLE_TERMS = ["x_i", "x_i^2", "2x_i", "(x_i+1)", "(1-x_i)^2", r"\frac{1}{x_i}", "x_i^3"]
PAIR_TERMS = ["x_i x_j", "2x_ix_j", "x_i^2 x_j", "(x_i-x_j)^2", "(x_i+x_j)", r"\frac{x_i}{x_j}"]
LINKS = [" ", " ", " / ", " / ", r" \cdot ", " * ", r" \times ", " + ", " - "]
SETTINGS = [
    *[{"roots": "x^3-6x^2+11x-6"}] * 3,
    *[{"points": 3}] * 2,
    *({"points": 2}, {"notation": "classical"}, {"variables": "x_1,x_2,x_3"}, {}),
]
SHAPES = ["2", "1,1", "2,1", "3", "2,0", "7,0"]
POLYNOMIALS = ["x^2+max+b", "y=x^2-5x+6", "k^3-t*k+1", "x+1/x=3", r"x^2-\sqrt{2}x+1", "x^2+ix+1"]


class Grammar(Writer):
    """Draws rarer questions. Each method gives one, and sets the options that suit it."""

    def __init__(self, random):
        super().__init__(random, first=False)

    def chain(self):
        """Sums and products in a row, where the scope of each sign is in doubt."""
        self.options = dict(self.pick(SETTINGS))
        text = self._signed()
        for _ in range(self.pick([0, 1, 1, 1, 2])):
            following = self._signed() if self.chance(0.85) else self.pick(["2", "e_1", "n", "r"])
            text += self.pick(LINKS) + following
        return text

    def _signed(self):
        outer, inner = (self.pick([r"\sum", r"\sum", r"\sum", r"\prod"]) for _ in range(2))
        single, pair = self.pick(SINGLE_TERMS), self.pick(PAIR_TERMS)
        once = outer + self.pick(SINGLE_RANGES)
        between = self.pick(["", "", single])
        text = self.pick(
            [
                *[f"{once} {single}"] * 2,
                f"{once} {single}".replace("_i", "_j").replace("{i", "{j").replace(" i ", " j "),
                *[f"{outer}{self.pick(PAIR_RANGES)} {pair}"] * 2,
                f"{once} {between} {inner}{self.pick(INNER_RANGES)} {pair}",
                f"{outer}{self.pick(PAIR_RANGES)}{inner} {pair}",
            ]
        )
        return self.pick([*[text] * 6, f"({text})", rf"\left({text}\right)^2"])

    def rare(self):
        """Draw a question with an operation, a series, a mean, dots, or another rare form."""
        self.options, self.variables, self.letters, self.series = {}, [], [], 1
        ways = self._operation, self._series, self._mean, self._resolvent, self._dots, self._word
        return self.pick([*ways, self._at_roots, self._quotient])()

    def _function(self):
        return self.pick(["e2", "p2", "h2", "e1", "p_3", f"s[{self.pick(SHAPES)}]", "m[2,1]"])

    def _operation(self):
        f, g = self._function(), self._function()
        name = self.pick(["plethysm", "skew", "kronecker", "scalar"])
        return self.pick([f"{name}({f}, {g})", f"omega({f})", f"{f}[{g}]", f"{f}({g})"])

    def _series(self):
        self.options["weight"] = self.pick([2, 3, "2,0"])
        name = self.pick(["exp", "log", "sqrt", "sin", "1/"])
        return self.pick([f"{name}(1+e1+e2)", f"{name}(p1)", r"\prod_i 1/(1-x_i)", "e^{p1}"])

    def _mean(self):
        if self.chance(0.5):
            self.options["moments"] = self.pick(["cumulants", "central", "raw"])
        f = self.pick(["k2", "k2^2", "k[2,1]", "p1/r", "p2", "e2"])
        return self.pick([f"mean({f})", f"mean({f}) - kappa2", f, "mu2/r", r"\kappa_2 + \mu^2"])

    def _resolvent(self):
        self.options = self.pick(SETTINGS[:5]) | {"resolvent": "t"}
        return self.pick(["x1+x2", "x1*x2", "x^2", "x1-x2", "e1-x", "a^2*b+b^2*c+c^2*a"])

    def _dots(self):
        self.options = dict(self.pick(SETTINGS))
        term, dots = self.pick(SINGLE_TERMS), self.pick([r"\cdots", r"\dots", "...", "…"])
        ends = [term.replace("_i", f"_{index}") for index in self.pick(["1n", "12n", "13"])]
        return self.pick([" + ", " ", " - "]).join([*ends[:-1], dots, ends[-1]])

    def _word(self):
        names = self.pick(["abc", "lmn", "xyz"])
        self.options["variables"] = ",".join(names)
        last = self.pick(["s", "x", "t", "", "^2"])
        return "+".join(f"{names[k - 1]}{names[k]}{last}" for k in (1, 2, 0))

    def _at_roots(self):
        self.options["roots"] = self.pick([*POLYNOMIALS, "x^2-3x+2", "x^2-3x+1"])
        others = ["x^5+1/x^5", "sqrt(2)*p2", "Q(x1)+Q(x2)", "α^2+β^2"]
        return self.pick([self._function(), self._function(), *others])

    def _quotient(self):
        self.options = dict(self.pick(SETTINGS))
        below = self.pick(["r(r-1)", "2r", "e1 e2", "r^2(r+1)", "2(e1+1)"])
        above = self.pick(["2e2", r"2\frac{1}{2}p2", "p[0]", "p_{10}", "1"])
        return f"{above}/{below}"
