"""`diff` passes no file with a wrong label, a changed declaration or a false title."""

from pathlib import Path

import pytest

from junker_tables.render.systems.syntax import SYSTEMS

ZEROS = "--transpose", "--rows", 1


def edited(cli, number, form, view, old, new):
    """The report on a file that passes until the last `old` in it is replaced."""
    text, path = cli("show", number, *view, "--format", *form.split()).out, Path("table")
    path.write_text(text)
    assert cli("diff", path, *view).status == 0 and old in text
    path.write_text(new.join(text.rsplit(old, 1)))
    return cli("diff", path, *view)


@pytest.mark.parametrize("form", ["csv", "latex", "markdown"])
@pytest.mark.parametrize("digits", ["22", "11"])
def test_a_wrong_label_on_a_line_of_zeros(cli, form, digits):
    old = "s2*s12" if form == "csv" else r"_2 \mathfrak{a}_{12}"
    outcome = edited(cli, 46, form, ZEROS, old, old.replace("12", digits))
    assert outcome.status == 1 and "the label of row 3" in outcome.out.partition("\n")[0]


def test_every_wrong_label_is_named(cli):
    """Unknown or repeated, on either side, and on a line that has no place."""
    for view in ZEROS, ZEROS[1:]:
        for old in "s1^2*s2^2", "s1*s2*s12", "s2*s112", "s1122":
            for new in "s7", "s11*s22":
                outcome = edited(cli, 46, "csv", view, old, new)
                assert outcome.status == 1 and new in outcome.out.partition("\n")[0]
    outcome = edited(cli, 46, "csv", ZEROS, "s1122,", "s7,0\ns1122,")
    assert outcome.status == 1 and "'s7'" in outcome.out.partition("\n")[0]


@pytest.mark.parametrize("view", [(), ("--transpose",)])
@pytest.mark.parametrize(
    ("system", "old", "new"),
    [
        ("sympy", 'Symbol("a1")', 'Symbol("a2")'),
        ("sympy", 'a12 = Symbol("a12")\n', ""),
        ("sage", '"a12"', '"b12"'),
        ("sage", "vector(R,", "vector(ZZ,"),
        ("sage", "R.inject_variables(verbose=False)", ""),
        ("mathematica", "Clear[a1, ", "Clear["),
        ("singular", "(a1,", "(b1,"),
        ("singular", "R = 0", "R = 2"),
        ("singular", "entries[2]", "entries[3]"),
        ("singular", "rows[2]", "rows[1]"),
        ("macaulay2", "QQ[a1", "QQ[b1"),
    ],
)
def test_a_changed_declaration(cli, view, system, old, new):
    outcome = edited(cli, 18, system, view, old, new)
    assert outcome.status == 1 and "not checked" in outcome.out.partition("\n")[0]


@pytest.mark.parametrize("system", SYSTEMS)
def test_our_own_declarations_pass(cli, system):
    for options in (
        r"--symbols e=\pi,x=I,y=N",
        "--symbols e=Elem,y=p",
        "--symbols e=R,m=rows --notation modern",
        r"--symbols e=\gamma,m=f --notation modern",
    ):
        Path("table").write_text(cli("show", 48, *options.split(), "--format", system).out)
        outcome = cli("diff", "table", *options.split())
        assert outcome.status == 0, outcome.out


@pytest.mark.parametrize(
    ("form", "old", "new"),
    [
        *((form, "for 2 points", "for 3 points") for form in ("latex", "markdown", "typst")),
        *((form, "f, for 2 points", "f, for 3 points") for form in ("latex", "html", "sympy")),
        ("markdown", "Nr. 48", "Nr. 58"),
        ("latex", "Nr.~48", "Nr.~58"),
        ("markdown", "f, for 2 points", "f, for 2 points, transposed"),
        ("json", '"number": 48', '"number": 58'),
        ("json", '"points": 2', '"points": 3'),
        ("json", '"whole": true', '"whole": false'),
        ("json", '"row_numbers": [1', '"row_numbers": [2'),
    ],
)
def test_a_file_that_misdescribes_itself(cli, form, old, new):
    assert edited(cli, 48, form, ("--points", 2), old, new).status == 1


def test_a_whole_table_under_another_number(cli):
    assert edited(cli, 48, "json", (), '"number": 48', '"number": 58').status == 1
