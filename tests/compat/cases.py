"""Seeded commands and Python calls, over all the options that a release had."""

import base64
from random import Random

from expressions import Writer
from grammar import Grammar

from junker_tables import get_table

LETTERS = ["e", "p", "m", "h", "f", "am", "s"]
METHODS = ["flint", "lehmann", "undetermined", "lagrange", "cioranescu", "allara", "ward"]
METHODS += ["van-orstrand", "kamber-determinant", "kamber-sum"]
TEXT_FORMATS = ["latex", "markdown", "csv", "json", "html"]


def flags(options):
    """Write a dict of options as the words of a command."""
    return [
        word
        for name, value in options.items()
        for word in ([f"--{name}"] if value is True else [f"--{name}", str(value)])
    ]


def without(words, option):
    """Give a command without one option and its value."""
    if option not in words:
        return words
    start = words.index(option)
    has_value = start + 1 < len(words) and not words[start + 1].startswith("--")
    return words[:start] + without(words[start + 1 + has_value :], option)


def keywords(options):
    """Write a dict of options as further keyword arguments of a call."""
    return "".join(f", {name}={value!r}" for name, value in options.items())


class Cases:
    """Draws seeded cases. About half keep to the options of the first release."""

    def __init__(self, seed):
        self.random = Random(seed)
        self.pick, self.first = self.random.choice, self.random.random() < 0.45

    def drawn_options(self, share, **choices):
        """Draw some options. Each is taken with the probability `share`, with one of its values."""
        return {
            name.rstrip("_").replace("_", "-"): self.pick(values)
            for name, values in choices.items()
            if self.random.random() < share
        }

    def later(self, choices):
        """Give these choices, unless the case keeps to the first release."""
        return [] if self.first else choices

    def thinned(self, words):
        """Often leave one option out of a command, so that each default is tried.

        The commands that would then go through the whole book keep their selection.
        """
        kept = ("--number", "--weight") if words[0] in ("diff", "generate", "verify") else ()
        options = [word for word in words if word.startswith("--") and word not in kept]
        share = 0.15 if words[0] in ("expand", "delta") else 0.4
        if options and self.random.random() < share:
            return without(words, self.pick(options))
        return words

    def weight(self):
        """Draw a weight whose tables are small."""
        most = self.pick([4, 6, 7, 8, 12])
        while True:
            degrees = [self.random.randint(0, most) for _ in range(self.pick([2, 2, 2, 3, 4, 5]))]
            if 0 < sum(degrees) <= min(most, 14 - 2 * sum(map(bool, degrees)) + 2):
                return tuple(degrees)

    def kind(self):
        """Draw one of Junker's kinds of table, or a pair of bases."""
        pair = f"{self.pick(LETTERS)}:{self.pick(LETTERS)}"
        return self.pick([*"abcdef", *self.later([pair] * 6)])

    def selection(self, several):
        """Draw the options that choose one table, or with `several` perhaps more."""
        number = self.random.randint(1, 108)
        one = [
            {"number": number},
            {"weight": ",".join(map(str, self.weight())), "kind": self.kind()},
        ]
        more = [{"number": f"{number}-{min(number + 2, 108)}"}, {"weight": self.pick([1, 2])}]
        more.append(
            {"weight": self.pick([3, "2,1"]), "kind": self.pick(["ef", "a,b", self.kind()])}
        )
        return self.pick(one * 2 + (more if several else [])) | self.drawn_options(
            0.1, max_size=[5, 100, 10**6]
        )

    def layout(self):
        """Draw options for the arrangement of a table on the page."""
        options = self.drawn_options(
            0.15, style=["table", "equations"], bare=[True], standalone=[True]
        )
        options |= self.drawn_options(0.15, two_column=[True])
        if not self.first:
            options |= self.drawn_options(
                0.12, width=["8cm", "300pt"], height=["12cm"], caption=["50% & $x"]
            )
            options |= self.drawn_options(0.15, flavor=["github", "pandoc"])
            options |= self.drawn_options(0.05, landscape=[True], uncut=[True], label=["t:a"])
            options |= self.drawn_options(
                0.05, label_prefix=["tab-"], latex_caption=[r"See \cite{j}"]
            )
        return options

    def notation(self):
        """Draw --notation, or leave it out."""
        return self.drawn_options(0.4, notation=["junker", "modern", *self.later(["classical"])])

    def show(self):
        """Draw a command `show`."""
        name = self.pick(["text", "csv", "csv", "json", "json", *TEXT_FORMATS, "typst"])
        options = self.selection(name != "html") | self.notation() | self.layout()
        return ["show", *flags(options | {"format": name})]

    def generate(self):
        """Draw a command `generate`."""
        later = [] if self.first else ["xlsx", "typst"]
        names = self.random.sample(TEXT_FORMATS + later, self.pick([0, 1, 2]))
        options = self.selection(True) | self.notation() | self.layout()
        options |= self.drawn_options(0.5, numeric=[True]) if "xlsx" in names else {}
        options |= self.drawn_options(0.15, out=["a b/c"], skip_existing=[True], jobs=[1])
        return ["generate", *flags(options), *(w for name in names for w in ("--format", name))]

    def listing(self):
        """Draw a command `list` or `verify`."""
        return [self.pick(["list", "list", "verify"]), *flags(self.selection(True))]

    def diff(self):
        """Draw a command `diff` on the bundled text."""
        name = self.pick(["json", "json", "csv", "text", "markdown", "html"])
        return ["diff", "--number", str(self.random.randint(1, 108)), "--format", name]

    def transcription(self):
        """A table of the book with a few cells changed, as a file for `diff`."""
        table = get_table(self.random.randint(7, 72))
        rows = [line.split(",") for line in table.render("csv").splitlines()]
        for _ in range(self.pick([0, 1, 1, 2, 3])):
            i, j = (self.random.randrange(1, len(rows)) for _ in "ij")
            rows[i][j] = self.pick(["", "7", "-5/7", "x", rows[i][j].lstrip("-")])
        text = "\n".join(map(self.pick([",", ";", "\t"]).join, rows))
        options = self.drawn_options(0.3, source=["typed", "ocr"]) | {
            "format": self.pick(["json", "csv"])
        }
        files = {"typed.txt": base64.b64encode(text.encode()).decode()}
        return {"command": ["diff", "typed.txt", *flags(options)], "files": files}

    def formats(self):
        """Draw --format for a formula, or leave it out."""
        return self.drawn_options(0.5, format=["text", "latex", "json", "json"])

    def expand(self):
        """Draw a command `expand` with an everyday question."""
        writer = Writer(self.random, self.first)
        options = writer.options | self.drawn_options(0.7, to=[writer.basis()]) | self.formats()
        if not self.first and writer.points and writer.chance(0.1):
            options |= {"to": "p", "reduce": True}
        return ["expand", writer.question(), *flags(options)]

    def chain(self):
        """Draw a command `expand` with a chain of sums and products."""
        grammar = Grammar(self.random)
        return ["expand", grammar.chain(), *flags(grammar.options)]

    def rare(self):
        """Draw a command `expand` from the rarer parts of the grammar."""
        grammar = Grammar(self.random)
        question = grammar.rare()
        options = grammar.options | self.drawn_options(0.3, to=[grammar.basis()]) | self.formats()
        return ["expand", question, *flags(options)]

    def operator(self):
        """Draw an operator for `delta`."""
        return self.pick(["x", "y", "x:y", "x:y", "y:x", "x:x", "x:y^2", "x:x^2", "x:z", "y:x*y"])

    def delta(self):
        """Draw a command `delta`."""
        writer = Writer(self.random, self.first)
        options = {k: v for k, v in writer.options.items() if k not in ("roots", "given")}
        options |= self.drawn_options(0.4, to=[writer.basis()]) | self.formats()
        return ["delta", self.operator(), writer.question(), *flags(options)]

    def relations(self):
        """Draw a command `relations`."""
        options = {"points": self.pick([1, 2, 2, 3]), "weight": self.pick([4, 5, "3,2", "2,1,1"])}
        options |= self.drawn_options(0.3, minimal=[True], degree=[2, 3], basis=["e", "power"])
        return ["relations", *flags(options | self.formats() | self.notation())]

    def polynomial(self, terms):
        """Draw a polynomial for the commands on curves."""
        chosen = self.random.sample(terms, min(len(terms), self.pick([2, 3, 3])))
        return " + ".join(f"{self.pick([1, 1, -1, 2, -3, '1/2'])}*{term}" for term in chosen)

    def curve(self):
        """Draw the equation of a curve."""
        extra = self.pick([[], [], [], ["x^3", "y^3"], ["a*x"]])
        return self.polynomial(["x^2", "y^2", "x*y", "x", "y", "1", *extra])

    def curves(self):
        """Draw a command of `curves`."""
        sizes = self.pick(["11", "12", "21", "22"])
        words, options = self.pick(
            [
                (["intersect", self.curve(), self.curve()], {"evaluate": ["s11", "a12"]}),
                (["intersect", self.curve(), self.curve()], {"digits": [5], "plot": ["p.svg"]}),
                (["common", "x^2+y^2=25", "x*y=12", self.curve()], {"known": ["3,4"]}),
                (["singular", self.curve()], {"digits": [6]}),
                (["splits", self.curve()], {}),
                (["formulas", *sizes], {}),
                (["doubly-symmetric", *sizes], {"series": [1, 2]}),
            ]
        )
        return ["curves", *words, *flags(self.drawn_options(0.4, **options) | self.formats())]

    def analytic(self):
        """Draw an analytic function for the companions."""
        terms = ["x", "x^2", "sin(x)", "x*exp(x)", "log(1+x)", "atan(x)", "x/(1-x)", "a*x^3"]
        return self.pick([self.polynomial(terms), self.pick(terms), "erf(x)", "x*sqrt(1+x^2)"])

    def series(self):
        """Draw a command of `series`."""
        value, terms = self.pick(["0.2", "1/3", "-0.9"]), str(self.pick([2, 3, 5]))
        side = self.pick(["1/10", "1/10", "9/10"])
        table = self.pick(["reversion", "kamber", "derivatives", "phi", "R", "q", "H", "bernoulli"])
        words, options = self.pick(
            [
                (["revert", self.analytic(), "--terms", terms], {"method": METHODS}),
                (["revert", self.analytic(), "--terms", terms], {"at": [0, 1, "inf", "-inf"]}),
                (["revert", "--coefficients", self.pick(["1,2,3", "a,1,0"])], {"terms": [2]}),
                (["kamber", "--terms", terms], {"m": [1, 2], "n": [1, 2], "method": METHODS[-2:]}),
                (
                    ["root", f"{self.analytic()} = {side}", "--at", "0"],
                    {"terms": [3], "digits": [6]},
                ),
                (["erfinv", value], {"digits": [5, 30], "method": ["flint", "series"]}),
                (["erfcinv", value], {"digits": [5, 30]}),
                (["erf", value], {"terms": [9], "method": ["taylor", "exponential"]}),
                (["table", table, "--order", terms], {"format": TEXT_FORMATS}),
            ]
        )
        return ["series", *words, *flags(self.formats() | self.drawn_options(0.4, **options))]

    def holonomic(self):
        """Draw a command of `holonomic`."""
        c = self.pick([1, 2, 3])
        function = self.pick([f"exp({c}*x)*sin(x)", "asin(x)^2", f"sqrt(1+{c}*x)", "besselj(n,x)"])
        sequence = self.pick([f"n!/(n+{c})", f"binomial({c + 1}*n,n)", f"laguerre(n,{c},x)"])
        term = self.pick([f"binomial(n,k)*{c}^k", f"binomial(n,k)^{c}", f"k^{c}*binomial(n,k)"])
        right = self.pick([f"{c + 1}^n", "binomial(2*n,n)", "n*2^(n-1)"])
        words, options = self.pick(
            [
                (["ode", function], {"in_": ["x"], "at": [0]}),
                (["series", function], {"terms": [2, 4]}),
                (["recurrence", sequence], {"in_": ["n"]}),
                (["sum", term], {"over": ["k"], "in_": ["n"]}),
                (["sum", f"k^{c}", "--from", "1", "--to", "n"], {}),
                (["prove", f"sum({term},k,0,n)", right], {"from_": [1], "in_": ["n"]}),
                (["prove", "sum(binomial(k,m),k,0,n)", f"binomial(n+{c},m+1)"], {"whole": ["m"]}),
                (["groebner", "KN-1-K", f"(n+{c}-k)N-(n+1)"], {"term_order": ["lex", "deglex"]}),
                (["relation", self.pick(["legendre(n,x)", "hermite(n,x)"])], {}),
            ]
        )
        return ["holonomic", *words, *flags(self.drawn_options(0.4, **options) | self.formats())]

    def parsed(self):
        """Draw a call of `parse`."""
        writer = Writer(self.random, self.first)
        options = writer.options | self.drawn_options(0.4, basis=[writer.basis()])
        if self.first:
            options.pop("notation", None)
        elif writer.points and writer.chance(0.1):
            options |= {"basis": "p", "reduce": True}
        return f"parse({writer.expression(self.pick([0, 0, 0, 1]))!r}{keywords(options)})"

    def function(self):
        """Draw a Python expression that uses a symmetric function."""
        f, g, basis = self.parsed(), self.parsed(), Writer(self.random, self.first).basis()
        points = keywords(self.drawn_options(0.4, points=[1, 2, 3]))
        at = [tuple(self.random.randint(-4, 5) for _ in "xyz") for _ in range(self.pick([2, 3, 4]))]
        calls = [
            *(f, f"{f}.to({basis!r}{points})", f"{f}.delta({self.operator()!r}{points})"),
            *(f"{f} {self.pick(['+', '-', '*', '=='])} {g}", f"{f} ** 2", f"1 - {f} / 3"),
            *(f"{f}.terms()", f"{f}.evaluate({at})", f"{f}.to_sympy({points[2:]})", f"bool({f})"),
            f"{f}.render('latex', notation={self.pick(['junker', 'modern'])!r})",
            f"SymmetricFunction.from_sympy({f}.to_sympy())",
            f"(lambda f: (f == f.to({basis!r}), hash(f) == hash(f.to({basis!r}))))({f})",
            f"({f} * {g}).to({basis!r}{points})",
            f"repr({f})",
        ]
        more = [f"{f}.omega()", f"{f}.scalar({g})", f"{f} / Fraction(2, 3) + {f}"]
        return self.pick(calls + more * (not self.first))

    def table(self):
        """Draw a Python expression that uses a table."""
        named = f"weight={self.weight()}, kind={self.kind()!r}"
        t, i = f"get_table({self.pick([self.random.randint(1, 108), named])})", self.pick([0, 1, 3])
        calls = [t, f"{t}[{i}]", f"{t}[{i}, 0]", f"(lambda t: t[t.rows[-1], t.columns[0]])({t})"]
        calls += [f"{t}.columns", f"{t}.render('json', notation='modern')", f"{t}.to_sympy()[0, :]"]
        return self.pick(calls)

    def companion(self):
        """Draw a call of a function of the companions."""
        return self.pick(
            [
                f"curves.intersect({self.curve()!r}, {self.curve()!r})",
                f"curves.singular({self.curve()!r})",
                f"series.revert({self.analytic()!r}, 3)",
                f"series.table('phi', {self.pick([2, 3])})",
                f"holonomic.ode({self.analytic()!r})",
                f"relations(2, {self.pick([4, 5, (3, 2)])}, basis={self.pick(['e', 'power'])!r})",
            ]
        )


COMMANDS = {"expand": 1500, "chain": 600, "rare": 300}
COMMANDS |= {"delta": 500, "show": 300, "generate": 80, "listing": 50, "diff": 20}
COMMANDS |= {"relations": 40, "curves": 100, "series": 160, "holonomic": 90}
CALLS = {"function": 1500, "table": 150, "companion": 60}
TRANSCRIPTIONS = 120

# Found by hand, and too rare to be drawn.
KNOWN = [
    ["expand", "a11/r^2a1", "--points", "3"],
    ["expand", "a11/r^2a1", "--points", "3", "--letters", "t"],
    ["expand", "a11/r^2a1/a2", "--points", "3"],
    ["expand", "sum(x1*h2)*s[2,1]"],
    ["expand", "product(e1-2*x1)", "--roots", "x^2-3x+2"],
    ["expand", "h1+h2", "--points", "2"],
    ["expand", "h2+e1", "--points", "3"],
    ["expand", "s[2,1]+0*e1"],
    ["show", "--weight", "2,10", "--kind", "a", "--format", "csv"],
    ["series", "root", "x/(1+x)=9/10"],
    ["list", "--weight", "64,0", "--max-size", "10000000"],
]


def _drawn(key, name, number):
    source = Cases(f"{name} {number}")
    case = getattr(source, name)()
    return source.thinned(case) if key == "command" else case


def cases(scale=1):
    """List all the cases. Each has its own seed, so that adding more changes none."""
    listed = [{"command": words} for words in KNOWN]
    for key, counts in (("command", COMMANDS), ("call", CALLS)):
        for name, count in counts.items():
            drawn = (_drawn(key, name, i) for i in range(round(count * scale)))
            listed += ({key: case} for case in {repr(case): case for case in drawn}.values())
    typed = range(round(TRANSCRIPTIONS * scale))
    listed += (Cases(f"transcription {i}").transcription() for i in typed)
    return listed
