"""Exact numbers as text, at any length."""


def exact(numerator: int, denominator: int) -> str:
    try:
        return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"
    except ValueError:  # Python refuses to write very long integers
        from flint import fmpq

        return str(fmpq(numerator, denominator))
