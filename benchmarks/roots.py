"""Measure sums and products at roots beside PARI/GP: roots.py PYTHON_WITH_PEERS.

Every time is that of a whole process, and the two programs must print the same number.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import heading, in_turn, process, program, report

PARI = "import sys, cypari2; print(cypari2.Pari(sizemax=1 << 30)(sys.argv[1]))"
DENSE = "x^100" + "".join(f"+{k * k % 19 + 1}*x^{k}" for k in range(100))
QUESTIONS = [  # ours, the polynomial P, and the same in GP
    ("sum(1/(x1-x1^2))", "x^2000+x+3", "trace(1/Mod(x-x^2,P))"),
    ("product((x1-x2)^2)", "x^200+x+1", "poldisc(P)"),
    ("product((x1-x2)^2)", DENSE, "poldisc(P)"),
    ("product(x1^3+2)", "x^2000+x+3", "polresultant(P,x^3+2)"),
    ("sum(x1/(x1^50+2))", DENSE, "trace(x/Mod(x^50+2,P))"),
    (
        r"\prod_{i,j}(1+x_i+x_j)",
        "x^100+x+1",
        "polresultant(P,polresultant(subst(P,x,y),1+x+y,y))",
    ),
]


def main(peers: str) -> None:
    """Time each question beside PARI/GP, compare the two answers, and print a table."""
    expand = [program(sys.executable), "expand"]
    heading("question", "roots of", "ours", "ours ÷ `expand a12`", "PARI/GP", "PARI/GP ÷ ours")
    with tempfile.TemporaryDirectory() as folder:
        mine, theirs = Path(folder, "ours"), Path(folder, "theirs")
        for question, polynomial, in_gp in QUESTIONS:
            ours, start, pari = in_turn(
                5,
                partial(process, [*expand, question, "--roots", polynomial], mine),
                partial(process, [*expand, "a12"]),
                partial(process, [peers, "-c", PARI, f"P={polynomial};{in_gp}"], theirs),
            )
            if mine.read_text().split() != theirs.read_text().split():
                sys.exit(f"{question} DIFFERS from PARI's.")
            name = "a dense polynomial of degree 100" if polynomial == DENSE else f"`{polynomial}`"
            over_start, over_ours = ours.seconds / start.seconds, pari.seconds / ours.seconds
            report(f"`{question}`", name, ours, f"{over_start:.1f}", pari, f"{over_ours:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
