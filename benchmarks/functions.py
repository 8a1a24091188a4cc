"""Measure `expand` side by side: functions.py PYTHON_WITH_PEERS PYTHON_WITH_FIRST_RELEASE."""

import filecmp
import sys
import tempfile
from functools import partial
from itertools import combinations
from pathlib import Path

from timing import compared, compute, heading, in_turn, process, program, report

CONVERSIONS = [
    ("40", "p:e"),
    ("35", "e:p"),
    ("8,6,4,2", "m:e"),
    ("8,7,6,5", "e:m"),
    ("10,8,6,4", "s:h"),
]


def discriminant(points: int) -> list[str]:
    pairs = combinations(range(1, points + 1), 2)
    return ["*".join(f"(x{i}-x{j})^2" for i, j in pairs), "--points", str(points)]


def against_release(folder: Path, release: str) -> None:
    heading("`expand`", "ours", "first release", "that ÷ ours")
    outputs = folder / "ours", folder / "theirs"
    for name, arguments in {
        "`p[10,10]`": ["p[10,10]"],
        "discriminant of 6 points": discriminant(6),
    }.items():
        commands = ([program(python), "expand", *arguments] for python in (sys.executable, release))
        ours, other = in_turn(5, *map(partial(partial, process), commands, outputs))
        if not filecmp.cmp(*outputs, shallow=False):
            sys.exit(f"{name} DIFFERS from that of the first release.")
        report(name, ours, *compared(ours, other))
    ours = process([program(sys.executable), "expand", *discriminant(7)])
    report("discriminant of 7 points", ours, "refuses", "–")


def against_peers(peers: str) -> None:
    heading("function", "in", "ours", "Sage", "Sage ÷ ours", "symfn", "symfn ÷ ours")
    for parts, kind in CONVERSIONS:
        ours = compute(sys.executable, "ours", parts, kind, "single")
        assert ours is not None
        others = (compute(peers, name, parts, kind, "single") for name in ("sage", "symfn"))
        source, target = kind.split(":")
        cells = [cell for other in others for cell in compared(ours, other)]
        report(f"`{source}[{parts}]`", target, ours, *cells)


def main(peers: str, release: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        against_release(Path(folder), release)
    against_peers(peers)


if __name__ == "__main__":
    main(*sys.argv[1:])
