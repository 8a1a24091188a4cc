"""Laurent series whose coefficients are computed when they are asked for, and then kept."""

from collections.abc import Callable, Sequence
from math import inf

from junker_tables.coefficients.rational_functions import ONE, ZERO, Field, Ratio, Scalar


class Stream:
    """A lazy Laurent series: `series[k]` is the coefficient of the power k, from `rule(k)`.

    No power below `low` or above `high` occurs. A rule may look at lower coefficients.

    >>> geometric = Stream(Field([]), lambda k: ONE)
    >>> [(geometric * geometric)[k] for k in range(4)]
    [1, 2, 3, 4]
    """

    def __init__(
        self, field: Field, rule: Callable[[int], Scalar], low: int = 0, high: float = inf
    ) -> None:
        self.field, self.rule, self.low, self.high = field, rule, low, high
        self._known: list[Scalar] = []
        self._present: list[int] = []

    @classmethod
    def monomial(cls, field: Field, value: Scalar, power: int = 0) -> "Stream":
        """The series with the single term value·t^power."""
        return cls(field, lambda _: value, power, power)

    def __getitem__(self, power: int) -> Scalar:
        if not self.low <= power <= self.high:
            return ZERO
        while (following := self.low + len(self._known)) <= power:
            value = self.rule(following)
            self.field.work.spend(50)
            self._known.append(value)
            if value:
                self._present.append(following)
        return self._known[power - self.low]

    def present(self, last: int) -> list[int]:
        """The powers with a non-zero coefficient: all up to `last`, and perhaps more."""
        self[int(min(last, self.high))]
        return self._present

    def __mul__(self, other: "Stream") -> "Stream":
        def rule(power: int) -> Scalar:
            left, right = self.present(power - other.low), other.present(power - self.low)
            if len(left) < len(right):
                few, sparse, dense = left, self, other
            else:
                few, sparse, dense = right, other, self
            return self.dot([(sparse[i], dense[power - i]) for i in few if i <= power - dense.low])

        return Stream(self.field, rule, self.low + other.low, self.high + other.high)

    def derivative(self) -> "Stream":
        """The derivative of the series by its variable."""
        low = 0 if self.low == 0 else self.low - 1
        return Stream(self.field, lambda p: (p + 1) * self[p + 1], low, self.high)

    def unit_power(self, first: int, exponent: Scalar) -> "Stream":
        """A power of the series divided by its first term, by J. C. P. Miller's recurrence."""

        def rule(j: int) -> Scalar:
            steps = [p - first for p in self.present(first + j) if first < p <= first + j]
            pairs = [(((exponent + 1) * i - j) * self[first + i], raised[j - i]) for i in steps]
            return self.dot(pairs) / (j * self[first]) if j else ONE

        raised = Stream(self.field, rule, 0, 0 if self.high == first else inf)
        return raised

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        """The sum of the products of some pairs of coefficients, with its work counted."""
        total = sum((left * right for left, right in pairs if right), ZERO)
        if not isinstance(total, Ratio):
            self.field.check_bits(bits := total.height_bits())
            self.field.work.spend(len(pairs) * (20 + bits // 32 + (bits >> 10) ** 2))
        return total


def total(terms: Sequence[tuple[bool, Stream]]) -> Stream:
    """The sum of some series, each of which comes with whether it is subtracted."""
    streams = [stream for _, stream in terms]
    return Stream(
        streams[0].field,
        lambda p: sum((-stream[p] if minus else stream[p] for minus, stream in terms), ZERO),
        min(stream.low for stream in streams),
        max(stream.high for stream in streams),
    )
