"""The everyday commands that speed_guard.py times, each at its usual size and at ten times that.

A table's size is its number of cells, and a function's its number of terms. So the weights 4,4,
5,5 and 6,6 are each about ten times the one before, and likewise 14,0 and 18,0.
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from running import STDIN

Size = int | str


class Case(NamedTuple):
    """One command to time, in whose `arguments` SIZE stands for each of the two `sizes`.

    `file` is the name of an input file, with the function that makes its text for a size.
    """

    arguments: str
    sizes: tuple[Size, Size]
    needs: str = ""  # a command of ours that writes its input
    file: tuple[str, Callable[[int], str]] | None = None
    status: int = 0


def many_terms(count: int) -> str:
    """A sum of `count` products of elementary functions, as input for `expand`."""
    return " + ".join(f"{n + 1}*a1^{n % 7}*a2^{n % 5}*a12^{n % 3}" for n in range(count))


def sample(count: int) -> str:
    """A CSV file of `count` random heights and weights."""
    random = Random(count)
    rows = (f"{random.randint(150, 199)},{random.randint(500, 999) / 10}\n" for _ in range(count))
    return "height,weight\n" + "".join(rows)


def dense_curve(degree: int, seed: int) -> str:
    """A random polynomial in x and y that has every term up to a degree."""
    random = Random(seed)
    powers = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return "+".join(f"{random.randint(1, 9)}*x^{i}*y^{j}" for i, j in powers)


def two_curves(degree: int) -> str:
    """Two dense curves of one degree, as the arguments of `curves intersect`."""
    return f"{dense_curve(degree, 1)} {dense_curve(degree, 2)}"


def own_tables(selection: str, format_name: str, sizes: tuple[Size, Size]) -> Case:
    """The case of running `diff` on tables that `generate` wrote."""
    needs = f"generate {selection} --format {format_name} --out in"
    return Case(f"diff in/{format_name}", sizes, needs)


TABLES = ("4,4", "5,5")
CASES = {
    # The three main uses: writing the book, comparing it, and putting one table into a paper.
    "generate-book": Case("generate --weight SIZE", (6, 8)),
    "diff-book": Case("diff SIZE", ("--number 60-70", ""), status=1),
    "generate-one": Case("generate SIZE --format latex", ("--number 48", "--number 90")),
    "generate-csv": Case("generate --weight SIZE --format csv", ("5,5", "6,6")),
    "generate-latex": Case("generate --weight SIZE --format latex", TABLES),
    "generate-markdown": Case("generate --weight SIZE --format markdown", TABLES),
    "generate-json": Case("generate --weight SIZE --format json", TABLES),
    "generate-html": Case("generate --weight SIZE --format html", TABLES),
    "generate-xlsx": Case("generate --weight SIZE --format xlsx --kind f", TABLES),
    "generate-equations": Case("generate --weight SIZE --style equations", ("3,3", "4,4")),
    "generate-one-series": Case("generate --weight SIZE --format csv", ("18,0", "22,0")),
    "generate-schur": Case("generate --weight SIZE --kind s:m --format csv", ("14,0", "18,0")),
    "generate-points": Case("generate --weight SIZE --points 3 --common-denominator", TABLES),
    "diff-csv": own_tables("--weight SIZE --kind f", "csv", TABLES),
    "diff-csv-sparse": own_tables("--weight SIZE --kind e", "csv", TABLES),
    "diff-folder": own_tables("--number SIZE", "csv", ("60-70", "1-108")),
    "diff-latex": own_tables("--weight SIZE --kind f", "latex", ("3,3", "4,4")),
    "diff-html-report": Case("diff SIZE --format html", ("--number 60-70", ""), status=1),
    "show-text": Case("show --weight SIZE --kind f", ("3,3", "4,4")),
    "show-script": Case("show --weight SIZE --kind f --format mathematica", TABLES),
    "list": Case("list --weight SIZE", (6, 11)),
    "verify": Case("verify --weight SIZE", TABLES),
    "expand-power-sum": Case("expand 'p[SIZE]' --notation modern", ("6,6", "9,8")),
    "expand-monomial": Case("expand 'm[SIZE]' --notation classical", ("6,4,2", "10,6,4,2")),
    "expand-schur": Case("expand 's[SIZE]^2' --to s --notation classical", ("4,3,2", "5,4,3,2")),
    "expand-plethysm": Case("expand 'plethysm(SIZE)' --to schur", ("h4, h3", "h5, h4")),
    "expand-todd": Case("expand 'product(x/(1-exp(-x)))' --weight SIZE", ("8,0", "16,0")),
    "expand-cyclic": Case(r"expand '\sum_{cyc} x_1^2' --points SIZE", (10, 100)),
    "expand-stdin": Case("expand -", (2_000, 20_000), file=(STDIN, many_terms)),
    "expand-roots": Case("expand 'sum(x1^3*x2)' --roots 'x^SIZE+x^2+3'", (5, 50)),
    "expand-roots-fraction": Case("expand 'sum(1/(1-x1))' --roots 'x^SIZE+x+3'", (4, 40)),
    "expand-given": Case("expand 'a^SIZE+b^SIZE' --given 'a+b=3, ab=1'", (10, 100)),
    "expand-data": Case(
        "expand 'k[2,1]' --data in.csv --columns height,weight",
        (2_000, 20_000),
        file=("in.csv", sample),
    ),
    "delta": Case("delta x:y 'p[SIZE]' --notation modern --to e", ("5,4", "7,6")),
    "relations": Case("relations --points 2 --weight SIZE", ("3,3", "5,4")),
    "curves-intersect": Case("curves intersect SIZE", (two_curves(2), two_curves(6))),
    "curves-singular": Case("curves singular SIZE", (dense_curve(3, 1), dense_curve(10, 1))),
    "series-revert": Case("series revert 'x*exp(x)' --terms SIZE", (20, 200)),
    "series-erfinv": Case("series erfinv 0.2 --digits SIZE", (100, 1_000)),
    "series-table": Case("series table bernoulli --order SIZE --format csv", (6, 60)),
    "holonomic-sum": Case("holonomic sum 'binomial(n,k)^SIZE'", (2, 6)),
    "holonomic-series": Case("holonomic series 'asin(x)^2' --terms SIZE", (20, 200)),
    "holonomic-prove": Case(
        "holonomic prove 'sum(binomial(k,SIZE),k,0,n)' 'binomial(n+1,SIZE+1)'", (2, 20)
    ),
}
