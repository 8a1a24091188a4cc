"""Loading our output in the real systems, and asking them for values at a point."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from support import ROOT

ENVIRONMENT = Path(os.environ.get("JUNKER_SYSTEMS", ROOT / ".venv-systems")) / "bin"

_SAGE = """
import sys
from sage.all__sagemath_modules import *
from sage.all__sagemath_singular import *
from sage.all__sagemath_flint import *
from sage.repl.load import load as load_into
def load(name): load_into(name, globals())
load(sys.argv[1])
"""

# Singular's own subst leaves out the denominators of coefficients.
_SINGULAR = """
proc at(poly Formula, list Definitions) {
  def Outer = basering; short = 0; string Text = string(Formula);
  ring Inner = 0, Nothing, dp;
  for (int Index = 1; Index <= size(Definitions); Index++) { execute(Definitions[Index]); }
  execute("number Value = " + Text + ";"); Text = string(Value);
  setring Outer; execute("number Result = " + Text + ";"); return(Result);
}
"""


class Driver(NamedTuple):
    """`load`, `value` and `show` are patterns in the system's own language."""

    command: list
    extension: str
    load: str
    value: str  # of a formula at a point
    place: str  # of one name at that point
    show: str  # whether a formula is 0
    residue: str  # a cell of rows - entries*columns; the index counts from `first`
    relation: str
    first: int = 0
    start: str = ""
    end: str = ""


DRIVERS = {
    "sympy": Driver(
        [sys.executable],
        "py",
        "from sympy import *\nexec(open('{}').read())",
        "({formula}).subs({{{point}}})",
        "{}: S('{}')",
        "print('zero' if expand({}) == 0 else 'other')",
        "(rows - entries*columns)[{}]",
        "relations[{}]",
    ),
    "sage": Driver(
        [ENVIRONMENT / "python", "-c", _SAGE],
        "sage",
        "load('{}')",
        "({formula}).subs({{{point}}})",
        "{}: {}",
        "print('zero' if {} == 0 else 'other')",
        "(rows - entries*columns)[{}]",
        "relations[{}]",
    ),
    "mathematica": Driver(
        [ENVIRONMENT / "mathics3", "--quiet", "--file"],
        "wl",
        'Get["{}"];',
        "(({formula}) /. {{{point}}})",
        "{} -> {}",
        'Print[If[Simplify[Expand[{}]] === 0, "zero", "other"]];',
        "(rows - entries.columns)[[{}]]",
        "relations[[{}]]",
        first=1,
    ),
    "singular": Driver(
        ["Singular", "--quiet", "--no-warn", "--no-rc"],
        "sing",
        'option(noredefine); if (defined(R)) {{kill R;}}\n< "{}";',
        "at(poly({formula}), list({point}))",
        '"number {} = {};"',
        'if (reduce(poly({}), std(0)) == 0) {{"zero";}} else {{"other";}}',
        "matrix(rows - entries*columns)[{},1]",
        "relations[{}]",
        first=1,
        start=_SINGULAR,
        end="quit;",
    ),
    "macaulay2": Driver(
        ["M2", "--script"],
        "m2",
        'load "{}";',
        "sub({formula}, {{{point}}})",
        "{} => {}",
        'print(if {} == 0 then "zero" else "other");',
        "(rows - entryMatrix*columns)_({},0)",
        "relationIdeal_{}",
    ),
}


def each_system():
    for name, driver in DRIVERS.items():
        program = str(driver.command[0])
        missing = pytest.mark.skipif(
            not shutil.which(program), reason=f"no {program}; run .ci/systems"
        )
        yield pytest.param(name, marks=[pytest.mark.sweep, missing])


class Session:
    """Gathers scripts and claims on them, and runs them all in one process."""

    def __init__(self, system):
        self.system, self.driver = system, DRIVERS[system]
        self._lines, self._claims = [], []

    def load(self, script):
        name = f"script{len(self._lines)}.{self.driver.extension}"
        Path(name).write_text(script, encoding="utf-8")
        self._lines.append(self.driver.load.format(name))

    def at(self, formula, point):
        places = ", ".join(self.driver.place.format(*pair) for pair in point.items())
        return self.driver.value.format(formula=formula, point=places) if point else formula

    def claim(self, formula, about, outcome="zero"):
        self._lines.append(self.driver.show.format(f"({formula})"))
        self._claims.append((about, outcome))

    def check(self):
        main = Path(f"main.{self.driver.extension}")
        main.write_text(
            "\n".join([self.driver.start, *self._lines, self.driver.end, ""]), encoding="utf-8"
        )
        home = {"HOME": str(Path.cwd()), "DOT_SAGE": str(Path.cwd())}
        run = subprocess.run(
            [*self.driver.command, main],
            capture_output=True,
            text=True,
            stdin=subprocess.DEVNULL,
            env=os.environ | home,
            timeout=600,
        )
        said = run.stdout.split()
        others = re.sub(r"\b(?:zero|other)\b", "", run.stdout).strip()
        assert not (run.returncode or others or run.stderr), (others[:2000], run.stderr[-2000:])
        outcomes = zip(self._claims, said, strict=True)
        wrong = [about for (about, expected), word in outcomes if word != expected]
        assert not wrong, wrong
