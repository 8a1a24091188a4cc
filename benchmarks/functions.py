"""Measure `expand` beside Sage, symfn and SymPy: functions.py PYTHON_WITH_PEERS."""

import sys
from itertools import combinations
from pathlib import Path

from operate import jobs
from timing import compared, compute, heading, process, program, report

CONVERSIONS = [
    ("40", "p:e"),
    ("35", "e:p"),
    ("8,6,4,2", "m:e"),
    ("8,7,6,5", "e:m"),
    ("10,8,6,4", "s:h"),
]
OPERATE = str(Path(__file__).with_name("operate.py"))
OPERATIONS = {
    "product": "`s[6,5,4,3,2,1]^2`",
    "plethysm": "`plethysm(s[5], s[5])`",
    "kronecker": "the Kronecker square of `s[6,5,4,3,2]`",
    "todd": "Todd's class of weight 20; SymPy in place of symfn",
}


def discriminant(points: int) -> list[str]:
    """Return the arguments of `expand` for the discriminant of so many points, typed in full."""
    pairs = combinations(range(1, points + 1), 2)
    return ["*".join(f"(x{i}-x{j})^2" for i, j in pairs), "--points", str(points)]


def whole_processes() -> None:
    """Print the times of some long commands that no peer is compared with."""
    heading("`expand`", "ours")
    tasks = {f"discriminant of {points} points": discriminant(points) for points in (6, 7, 8)}
    for name, arguments in {"`p[10,10]`": ["p[10,10]"], **tasks}.items():
        report(name, process([program(sys.executable), "expand", *arguments]))


def against_peers(peers: str) -> None:
    """Print the times of changes of basis and of operations beside those of the peers."""

    def line(name: str, *arguments: str, second: str = "symfn", **script: str) -> None:
        ours, bare = (
            compute(sys.executable, n, *arguments, **script) for n in ("ours", "unchecked")
        )
        assert ours is not None and bare is not None
        sage = compute(peers, "sage", *arguments, patience=None, **script)
        other = compute(
            sys.executable if second == "sympy" else peers, second, *arguments, **script
        )
        report(name, ours, bare, *compared(ours, sage), *compared(bare, other))

    heading("task", "ours", "unchecked", "Sage", "Sage ÷ ours", "symfn", "symfn ÷ unchecked")
    for parts, kind in CONVERSIONS:
        line("`{0}[{2}]` in {1}".format(*kind.split(":"), parts), parts, kind, "single")
    for task, name in OPERATIONS.items():
        line(name, task, script=OPERATE, second="sympy" if task == "todd" else "symfn")
    ours = compute(sys.executable, "ours", "small", script=OPERATE)
    assert ours is not None
    sage, _ = compared(ours, compute(peers, "sage", "small", script=OPERATE, patience=None))
    print(f"\n{len(jobs('small')):,} operations on small shapes equal Sage's: {ours}, Sage {sage}.")


def main(peers: str) -> None:
    """Print both tables, with `peers` as the Python in which the other programs are installed."""
    whole_processes()
    against_peers(peers)


if __name__ == "__main__":
    main(*sys.argv[1:])
