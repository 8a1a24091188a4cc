"""Time one program on one operation: operate.py PROGRAM TASK. It prints as timed_tables.py does.

The task `small` is every operation on all pairs of small shapes.
"""

import hashlib
import json
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from itertools import product
from math import factorial
from typing import Any

Shape = tuple[int, ...]
TODD = 20
Job = tuple[str, Shape, Shape]


def shapes(weight: int, largest: int = 99) -> list[Shape]:
    firsts = range(1, min(weight, largest) + 1)
    return [(n, *rest) for n in firsts for rest in shapes(weight - n, n)] or [()]


def jobs(task: str) -> list[Job]:
    def pairs(most: int) -> Any:
        return product([shape for n in range(1, most + 1) for shape in shapes(n)], repeat=2)

    if task == "small":
        found = [(name, *pair) for name in ("skew", "kronecker", "scalar") for pair in pairs(6)]
        found += [("plethysm", *pair) for pair in pairs(4)]
        return found + [("omega", one, other) for one, other in pairs(6) if one == other]
    shape = {"product": (6, 5, 4, 3, 2, 1), "plethysm": (5,), "kronecker": (6, 5, 4, 3, 2)}
    return [(task, shape.get(task, ()), shape.get(task, ()))]


def ours(checked: bool) -> tuple[Callable[..., Any], Callable[[Any], Any]]:
    from junker_tables import parse
    from junker_tables.calculator.evaluation import series, sums  # noqa: F401
    from junker_tables.calculator.verification import check, plain_series  # noqa: F401

    if not checked:
        check.Check.hold = lambda *_: None

    def compute(name: str, one: Shape, other: Shape) -> Any:
        if name == "todd":
            return parse("product(x/(1-exp(-x)))", "e", weight=(TODD, 0))
        f, g = f"s{list(one)}", f"s{list(other)}"
        text = {"product": f"{f}*{g}", "omega": f"omega({f})"}.get(name, f"{name}({f}, {g})")
        return parse(text, "s", notation="classical")

    return compute, lambda f: ((tuple(n for n, _ in p), c) for p, c in f.terms().items())


def todd(power_sum: Callable[[int], Any], number: Callable[[int, int], Any], one: Any) -> Any:
    """The logarithm is Σ c_k p_k, so n T_n = Σ k c_k p_k T_(n-k). k c_k is -B_k/k!."""
    scaled = [Fraction(1)]  # the B_k/k!, from x = (e^x - 1) Σ B_k x^k/k!
    for n in range(1, TODD + 1):
        scaled.append(-sum(b / factorial(n - k + 1) for k, b in enumerate(scaled)))
    terms = [
        (k, power_sum(k) * number(-c.numerator, c.denominator))
        for k, c in enumerate(scaled)
        if k and c
    ]
    found = [one]
    for n in range(1, TODD + 1):
        found.append(sum(term * found[n - k] for k, term in terms if k <= n) * number(1, n))
    return found[-1]


def sage() -> tuple[Callable[..., Any], Callable[[Any], Any]]:
    from sage.all__sagemath_combinat import QQ, SymmetricFunctions

    ring = SymmetricFunctions(QQ)
    s, p, e = ring.s(), ring.p(), ring.e()
    rules = {
        "product": lambda f, g: f * g,
        "plethysm": lambda f, g: f(g),
        "kronecker": lambda f, g: f.itensor(g),
        "skew": lambda f, g: f.skew_by(g),
        "scalar": lambda f, g: f.scalar(g) * s.one(),
        "omega": lambda f, _: f.omega(),
    }

    def compute(name: str, one: Shape, other: Shape) -> Any:
        if name == "todd":
            return e(todd(lambda k: p[k], lambda a, b: QQ(a) / b, p.one()))
        return s(rules[name](s[list(one)], s[list(other)]))

    return compute, iter


def sympy() -> tuple[Callable[..., Any], Callable[[Any], Any]]:
    from sympy import QQ, ring

    polynomials, *e = ring(f"e1:{TODD + 1}", QQ)

    def compute(*_: object) -> Any:
        sums: list[Any] = []
        for k in range(TODD):
            rests = [*sums[::-1], k + 1]
            sums.append(sum((-1) ** i * e[i] * rest for i, rest in enumerate(rests)))
        return todd(lambda k: sums[k - 1], QQ, polynomials.one)

    def terms(found: Any) -> Any:
        for powers, c in found.terms():
            yield tuple(k + 1 for k, n in enumerate(powers) for _ in range(n))[::-1], c

    return compute, terms


def symfn() -> tuple[Callable[..., Any], Callable[[Any], Any]]:
    import symfn as peer

    rules = {"product": "schur_multiply", "plethysm": "plethysm", "kronecker": "internal_product"}
    return lambda name, f, g: getattr(peer, rules[name])([(f, 1)], [(g, 1)]), iter


def main(program: str, task: str) -> None:
    peers = {"sage": sage, "sympy": sympy, "symfn": symfn}
    compute, terms = peers[program]() if program in peers else ours(program == "ours")
    start = time.perf_counter()
    results = [compute(*job) for job in jobs(task)]
    seconds = time.perf_counter() - start
    found = [sorted((tuple(map(int, k)), Fraction(str(c))) for k, c in terms(f)) for f in results]
    digests = {task: hashlib.sha256(repr(found).encode()).hexdigest()}
    print(json.dumps({"seconds": seconds, "peak": 0, "digests": digests}))


if __name__ == "__main__":
    main(*sys.argv[1:])
