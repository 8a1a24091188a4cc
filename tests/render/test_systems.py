"""Input for other systems. The sweeps load it there, and hold it against values at real points."""

import csv
import re
import shlex
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from flint import fmpq
from other_systems import Session, each_system

from junker_tables import SymmetricFunction, get_table, parse, series
from junker_tables.render.systems.names import legal_names
from junker_tables.render.systems.syntax import SYSTEMS
from junker_tables.syntax.letters import GREEK
from reference import Points

XS, YS = (2, -3, 5, 7), (1, 4, -2, 3)
FOUR = Points(4, 2)
BASES = {"a": "elementary", "e": "elementary", "s": "power", "p": "power", "h": "complete"}
BASES |= {"m": "monomial", "f": "forgotten", "am": "augmented", "schur": "schur"}
NAME = re.compile(r"sum\([^()]*\)|(?<![\w.])(?!sqrt\()[^\W\d]\w*(?:\[[^]]*\])?")
HARD_NAMES = [*"CDEIKNOQRSefinx", "R0", "o1", "x[1]", "x1", "x_a", "α", "λ", "Γ", "Pi", "if"]
HARD_NAMES += ["rows", "ring", "sum", "Sqrt", "QQ", "Symbol", "alpha", "pi", "chi", "zeta", "gamma"]


def member(name, classical=False):
    """The value of a label at the four points, from the definitions."""
    if name.startswith("sum("):
        degrees = {}
        for letter, point, power in re.findall(r"([xy])(\d)(?:\^(\d+))?", name):
            degrees.setdefault(point, [0, 0])["xy".index(letter)] = int(power or 1)
        letter, parts = "m", degrees.values()
    else:
        letter, index = re.fullmatch(r"([a-z]+)\[?([\d,;]+)\]?", name).groups()
        if classical:
            letter = "schur" if letter == "s" else letter
            parts = [(int(n), 0) for n in index.split(",")]
        elif "[" in name:
            parts = [map(int, vector.split(",")) for vector in index.split(";")]
        else:
            parts = [(index.count("1"), index.count("2"))]
    polynomial = FOUR.member(BASES[letter], tuple(map(tuple, parts)))
    return Fraction(str(polynomial(*(fmpq(n) for pair in zip(XS, YS, strict=True) for n in pair))))


def point_of(system, text, letters=(), classical=False):
    """A value for each name in our plain text, under its name in the system."""
    known = {"r": 4, **dict(letters)}
    spellings, _ = legal_names(sorted(set(NAME.findall(text))), SYSTEMS[system].names)
    return {
        spelling: known[name] if name in known else member(name, classical)
        for name, spelling in spellings.items()
    }


def literal(system, value):
    value = Fraction(value)
    pattern = {"sympy": "Rational({}, {})", "singular": "(number({})/{})"}.get(system, "({}/{})")
    return pattern.format(value.numerator, value.denominator)


def p(k, j=0):
    return sum(x**k * y**j for x, y in zip(XS, YS, strict=True))


SPREAD = Fraction(4 * p(1, 1) - p(1) * p(0, 1), 12)
FUNCTIONS = [
    *(
        (f"expand 's112*s2/3 - s1' --to {basis}", Fraction(p(2, 1) * p(0, 1), 3) - p(1), {})
        for basis in ("e", "p", "m", "h", "f", "am")
    ),
    ("expand 's112^2/5' --notation modern", Fraction(p(2, 1) ** 2, 5), {}),
    ("expand 's112*s2' --notation modern --to m", p(2, 1) * p(0, 1), {}),
    ("expand 'p3*p1/2' --to s", Fraction(p(3) * p(1), 2), {}),
    ("expand 'p3*p1' --to m --notation classical", p(3) * p(1), {}),
    ("expand 'p[7,1]' --to p", p(7, 1), {}),
    ("expand 'p[6,4]' --points 4", p(6, 4), {}),
    ("expand 'k[1,1]' --to p", SPREAD, {}),
    ("expand 'sum((x1-p1/r)^2)' --to p --notation classical", p(2) - Fraction(p(1) ** 2, 4), {}),
    (
        "expand 'sum(1/x1^2)' --points 4 --notation classical",
        sum(Fraction(1, x * x) for x in XS),
        {},
    ),
    ("expand '1/s1' --points 4", Fraction(1, p(1)), {}),
    ("expand 't^2/3 + s1/(t+1)^2' --letters t", 12 + Fraction(p(1), 49), {"t": 6}),
    (
        "expand 'e*e[2,1] + f' --letters e,f --notation modern",
        3 * member("a112") + 2,
        {"e": 3, "f": 2},
    ),
    ("expand 'product(x/(1-exp(-x)))' --weight 2,0", (p(1) ** 2 + member("a11")) / 12, {}),
    ("expand 'mean(k2^2) - mean(k2)^2'", Fraction(5, 4) + 6, {"kappa2": 3, "kappa4": 5}),
    ("expand 'mean(k[1,1])'", 7, {"kappa[1,1]": 7}),
    ("expand x1 --roots 'x^2-3x+q' --resolvent t", 25 - 15 + 2, {"t": 5, "q": 2}),
    ("expand p5 --points 3 --given 'p1=3, p2=5, p3=7'", Fraction(29, 3), {}),
    ("expand '-(3^70)'", -(3**70), {}),
    ("expand '2^40/3^30*s1'", Fraction(2**40, 3**30) * p(1), {}),
    ("expand 'a1 - s1'", 0, {}),
    ("delta x s112", 2 * p(1, 1), {}),
    ("delta x a11", 3 * p(1), {}),
    ("delta x:y^2 s111 --to e", 3 * p(2, 2), {}),
]


def add_functions(session, cli):
    system = session.system
    weights = {name: index + 2 for index, name in enumerate(HARD_NAMES)}
    text = " + ".join(f"{index}*{name}" for name, index in weights.items())
    hard = f"expand '{text}' --letters {','.join(HARD_NAMES)}"
    for command, expected, letters in [
        *FUNCTIONS,
        (hard, sum(n * n for n in weights.values()), weights),
    ]:
        arguments = shlex.split(command)
        plain, script = cli(*arguments), cli(*arguments, "--format", system)
        assert script.status == 0, (command, script.err)
        session.load(script.out)
        point = point_of(system, plain.out, letters, bool(re.search("classical|--to s", command)))
        session.claim(f"{session.at('f', point)} - {literal(system, expected)}", command)
    session.claim("f", "the driver can tell", "other")


def add_roots(session, cli):
    """Each claim holds only if the system knows the squares of the roots, and their products."""
    for text, claim in [
        ("sqrt(2) + sqrt(3) + sqrt(6)", "f^4 - 22*f^2 - 48*f - 23"),
        ("sqrt(-3)*s1/2", "f^2*4 + 3*a1^2"),
        ("(1 + sqrt(5))/2", "f^2 - f - 1"),
        ("sqrt(2)*s1/(r - 1)", "f^2*(r - 1)^2 - 2*a1^2"),
    ]:
        session.load(cli("expand", text, "--format", session.system).out)
        power = SYSTEMS[session.system].power
        session.claim(claim.replace("^", power), text)


def add_tables(session, cli):
    for options in [
        "1",
        "48",
        "45 --notation modern",
        "48 --notation modern",
        "--weight 4,0 --kind s:p",
        "--weight 2,1 --kind f:h",
        "--weight 3,0 --kind f --notation classical",
    ]:
        head, *lines = csv.reader(cli("show", *options.split(), "--format", "csv").out.splitlines())
        labels = " ".join([*head, *(line[0] for line in lines)])
        point = point_of(
            session.system, labels, classical=bool(re.search("s:p|classical", options))
        )
        session.load(cli("show", *options.split(), "--format", session.system).out)
        for i in range(session.driver.first, session.driver.first + len(lines)):
            session.claim(session.at(session.driver.residue.format(i), point), options)
        session.claim(session.driver.residue.format(i), options, "other")
    add_parts(session, cli)
    # The inverse of 2x/(1 - x) is y/2 - y²/4 + y³/8 - …
    session.load(series.table("reversion", 3).render(session.system))
    point = {"a1": 2, "a2": 2, "a3": 2, "b1": "1/2", "b2": "-1/4", "b3": "1/8"}
    session.claim(session.at(session.driver.residue.format(2), point), "reversion")
    session.load(series.table("kamber", 3).render(session.system))
    session.claim(session.driver.residue.format(2), "kamber", "other")


def add_parts(session, cli):
    """Rows that vanish for four points, whole numbers, and an author's letters."""
    options = ["--weight", "4,1", "--kind", "m:p", "--points", 4, "--common-denominator"]
    head, *lines = csv.reader(cli("show", *options, "--format", "csv").out.splitlines())
    assert any(line[0].endswith("= 0") for line in lines)
    point = point_of(session.system, " ".join([*head, *(line[0] for line in lines)]))
    point = {re.sub("^s(?=[12])", "sigma", name): value for name, value in point.items()}
    session.load(cli("show", *options, "--symbols", "p=σ", "--format", session.system).out)
    for i in range(session.driver.first, session.driver.first + len(lines)):
        session.claim(session.at(session.driver.residue.format(i), point), "four points")


def add_relations(session, cli):
    for options, count in ("4 --weight 4,2", 1), ("4 --weight 5,1 --basis p --notation modern", 3):
        arguments = ["relations", "--points", *options.split()]
        lines = [line.rpartition("= ")[2] for line in cli(*arguments).out.splitlines()]
        assert len(lines) >= count
        session.load(cli(*arguments, "--format", session.system).out)
        point = point_of(session.system, " ".join(lines))
        for i in range(session.driver.first, session.driver.first + len(lines)):
            session.claim(session.at(session.driver.relation.format(i), point), options)
            session.claim(session.driver.relation.format(i), options, "other")
    session.load(cli("relations", "--points", 3, "--weight", 2, "--format", session.system).out)


def add_decimals(session, cli):
    """Thirty digits must arrive, and not the sixteen of a double."""
    bound = {
        "sympy": "int(bool(abs({}) > Rational(1, 10**28)))",
        "sage": "int(abs({}) > 10^-28)",
        "mathematica": "Boole[Abs[{}] > 10^-28]",
        "singular": "(({0})^2 > 1.0e-56)",
        "macaulay2": "(if abs({}) > 1/10^28 then 1 else 0)",
    }[session.system]
    for text, digits, error in [
        ("sqrt(2)", 30, "f*f/2 - 1"),
        ("-1/3000000000", 30, "f*3000000*1000 + 1"),
        ("7", 1, "f - 7"),
    ]:
        session.load(cli("expand", text, "--digits", digits, "--format", session.system).out)
        session.claim(bound.format(error), text)


@pytest.mark.parametrize("system", [*each_system()])
def test_the_system_computes_with_it(cli, system):
    session = Session(system)
    for add in add_roots, add_tables, add_relations, add_functions, add_decimals:
        add(session, cli)
    session.check()


def loaded(script):
    names = {}
    exec(script, names)
    return names


def test_a_table_in_sympy():
    table = get_table(48)
    names = loaded(table.render("sympy"))
    assert names["entries"] == table.to_sympy()
    assert [*map(SymmetricFunction.from_sympy, names["rows"])] == [*map(parse, table.rows)]
    assert [*map(SymmetricFunction.from_sympy, names["columns"])] == [*map(parse, table.columns)]


@pytest.mark.parametrize(
    "text", ["0", "5", "-2/3", "10^5000/7", "s112/3", "sum(x1^2*y2)^2", "k[2,1]", "sqrt(-6)*a1/r"]
)
def test_a_function_in_sympy_is_exact(text):
    function = parse(text)
    f = loaded(function.render("sympy"))["f"]
    assert isinstance(f, sympy.Expr) and not f.has(sympy.Float)
    assert sympy.expand(f - function.to_sympy()) == 0


@pytest.mark.sweep
def test_python_reads_thousands_of_terms():
    function = parse("p[8,7]", "elementary")
    assert len(loaded(function.render("sympy"))["f"].args) == len(function.terms()) > 4_000


@pytest.mark.parametrize("system", SYSTEMS)
def test_names_stay_distinct_and_in_ascii(system):
    ours = {*HARD_NAMES, *GREEK, *GREEK.values(), "e[1]", "e[1,0]", "e[10]", "m[1;0]", "m[1,0]"}
    spellings, _ = legal_names(sorted(ours), SYSTEMS[system].names)
    assert len({*spellings.values(), "f"}) == len(ours) + 1
    assert all(name.isascii() for name in spellings.values())


def test_a_changed_name_is_said(cli):
    outcome = cli("expand", "N*a1", "--letters", "N", "--format", "mathematica")
    assert "N is NVar" in outcome.out and "N is NVar" in outcome.err


@pytest.mark.parametrize("system", SYSTEMS)
def test_diff_reads_the_code_and_passes_nothing_unread(cli, system):
    assert cli("show", 30, 48, "--format", system).refused("one table")
    path, text = Path("table"), "\n".join(cli("show", n, "--format", system).out for n in (30, 48))
    path.write_text(text)
    tables = cli("diff", path, "--format", "json").facts()["tables"]
    assert [(t["number"], t["status"]) for t in tables] == [(30, "identical"), (48, "identical")]
    path.write_text(text.replace("0, 1, -1, -1", "0, 1, -1, -7", 1))
    first, _ = cli("diff", path, "--format", "json").facts(1)["tables"]
    assert [(c["row"], c["column"], c["scanned"]) for c in first["cells"]] == [(2, 4, "-7")]
    path.write_text(text + "entries[1, 1] = 5\n")
    outcome = cli("diff", path)
    assert outcome.status == 1 and "may change the table" in outcome.out
    path.write_text(cli("expand", "s12", "--format", system).out)
    assert cli("diff", path).status == 2


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize(
    "options",
    [
        "--rows 2,1 --columns 3",
        "--points 2 --common-denominator --transpose",
        "--symbols e=o,x=u,y=v",
        "--symbols e=E,m=Mon --notation modern",
    ],
)
def test_diff_reads_a_part_back(cli, system, options):
    Path("table").write_text(cli("show", 48, *options.split(), "--format", system).out)
    (table,) = cli("diff", "table", *options.split(), "--format", "json").facts()["tables"]
    assert (table["number"], table["status"]) == (48, "identical")
