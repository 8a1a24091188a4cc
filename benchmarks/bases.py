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
from junker_tables.combinatorics import Weight, partitions

POLYKAYS = """
import json, sys, kStatistics
sample, orders = json.load(sys.stdin)
print(json.dumps([kStatistics.nPM(p, sample) if p[1:] else kStatistics.nKM(p[0], sample)
                  for p in orders]))
"""


def against_sage(peers: str) -> None:
    kinds = [kind_of(*pair) for pair in product(Basis, repeat=2)]
    ours = compute(sys.executable, "ours", "14,0", ",".join(kinds))
    assert ours is not None
    sage, ratio = compared(ours, compute(peers, "sage", "14,0", ",".join(kinds)))
    print(f"\nAll {len(kinds)} tables of weight 14,0: ours {ours}, Sage {sage}, ratio {ratio}.")


def against_kstatistics(peers: str) -> None:
    """The peer computes in floats."""
    random = Random(1896)
    sample = [[random.randint(-9, 9) for _ in "xy"] for _ in range(9)]
    orders = [p for weight in [(2, 1), (2, 2), (5, 0), (3, 2)] for p in partitions(weight)]
    theirs = subprocess.check_output(
        [peers, "-c", POLYKAYS], input=json.dumps([sample, orders]).encode()
    )
    for parts, value in zip(orders, json.loads(theirs), strict=True):
        name = "k[{}]".format(";".join(f"{a},{b}" for a, b in parts))
        if not isclose(parse(name, "p").evaluate(sample), value, rel_tol=1e-9, abs_tol=1e-9):
            sys.exit(f"{name} DIFFERS from that of kStatistics.")
    print(f"{len(orders)} k-statistics and polykays equal those of kStatistics.")


def cost(weight: Weight) -> None:
    def seconds(rows: Basis, columns: Basis) -> float:
        order = product_order(weight)
        return min(timeit.repeat(lambda: Transitions().matrix(rows, columns, order), number=1))

    bases = [basis for basis in Basis if basis is not Basis.SCHUR or not weight[1]]
    times = {kind_of(*pair): seconds(*pair) for pair in product(bases, repeat=2)}
    kind = max(times.keys() - KINDS.keys(), key=times.__getitem__)
    report(",".join(map(str, weight)), kind, f"{times[kind] / max(map(times.get, KINDS)):.2f}")


def main(peers: str) -> None:
    against_sage(peers)
    against_kstatistics(peers)
    heading("weight", "slowest further kind", "that ÷ the slowest of a–f")
    for weight in (14, 0), (20, 0), (22, 0), (6, 6):
        cost(weight)


if __name__ == "__main__":
    main(*sys.argv[1:])
