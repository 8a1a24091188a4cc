"""Check the further bases against the peers, and measure their cost: bases.py PYTHON_WITH_PEERS."""

import json
import subprocess
import sys
import timeit
from itertools import product
from math import isclose
from random import Random

from timing import compared, compute, heading, report

from junker_tables import parse
from junker_tables.algebra.bases import KINDS, Basis, kind_of
from junker_tables.algebra.transitions import Transitions
from junker_tables.book.order import product_order
from junker_tables.combinatorics import Weight, parts_within

STATISTICS = """
import json, sys, kStatistics
sample, orders = json.load(sys.stdin)
print(json.dumps([kStatistics.nKM(order, sample) for order in orders]))
"""


def against_sage(peers: str) -> None:
    """Check and time the tables between all pairs of bases at weight 14,0 against Sage."""
    kinds = [kind_of(*pair) for pair in product(Basis, repeat=2)]
    ours = compute(sys.executable, "ours", "14,0", ",".join(kinds))
    assert ours is not None
    sage, ratio = compared(ours, compute(peers, "sage", "14,0", ",".join(kinds), patience=None))
    print(f"\nAll {len(kinds)} tables of weight 14,0: ours {ours}, Sage {sage}, ratio {ratio}.")


def against_kstatistics(peers: str) -> None:
    """Check our k-statistics against those of kStatistics, which computes in floats.

    Its polykays are left out: in its version 1.0 some are biased, such as that for the square of
    the covariance. The tests hold ours against their definition.
    """
    random = Random(1896)
    sample = [[random.randint(-9, 9) for _ in "xyz"] for _ in range(11)]
    orders = parts_within((6, 3, 2), 7)
    asked = json.dumps([sample, orders]).encode()
    theirs = json.loads(subprocess.check_output([peers, "-c", STATISTICS], input=asked))
    for order, value in zip(orders, theirs, strict=True):
        ours = parse(f"k{list(order)}", "p").evaluate(sample)
        if not isclose(ours, value, rel_tol=1e-9, abs_tol=1e-9):
            sys.exit(f"k{list(order)} DIFFERS from that of kStatistics.")
    print(f"{len(orders)} k-statistics equal those of kStatistics.")


def cost(weight: Weight) -> None:
    """Report how much longer the slowest further kind takes than the slowest of Junker's."""

    def seconds(rows: Basis, columns: Basis) -> float:
        order = product_order(weight)
        return min(
            timeit.repeat(lambda: Transitions().matrix(rows, columns, order), number=1, repeat=15)
        )

    bases = [basis for basis in Basis if basis is not Basis.SCHUR or not weight[1]]
    times = {kind_of(*pair): seconds(*pair) for pair in product(bases, repeat=2)}
    kind = max(times.keys() - KINDS.keys(), key=times.__getitem__)
    report(",".join(map(str, weight)), kind, f"{times[kind] / max(map(times.get, KINDS)):.2f}")


def main(peers: str) -> None:
    """Run the checks and timings. `peers` is the Python in which the peers are installed."""
    against_sage(peers)
    against_kstatistics(peers)
    heading("weight", "slowest further kind", "that ÷ the slowest of a–f")
    for weight in (14, 0), (20, 0), (22, 0), (6, 6):
        cost(weight)


if __name__ == "__main__":
    main(*sys.argv[1:])
