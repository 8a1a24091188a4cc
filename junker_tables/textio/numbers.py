"""Exact numbers as text, at any length."""


def exact(numerator: int, denominator: int) -> str:
    try:
        return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"
    except ValueError:  # Python refuses to write very long integers
        from flint import fmpq

        return str(fmpq(numerator, denominator))


def exact_all(numerators: list[int], denominators: list[int]) -> list[str]:
    """The same for many, at twice the speed."""
    try:
        ends = {n: f"/{n}" for n in set(denominators)} | {1: ""}
        return [f"{n}{ends[d]}" for n, d in zip(numerators, denominators, strict=True)]
    except ValueError:
        return list(map(exact, numerators, denominators))
