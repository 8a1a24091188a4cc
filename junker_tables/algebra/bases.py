"""The bases of the symmetric functions, and the kinds of table between them."""

from enum import StrEnum
from typing import NamedTuple

from junker_tables.errors import InputError


class Basis(StrEnum):
    """A basis of the multisymmetric functions, whose members are indexed by partitions.

    docs/method.md defines Junker's three, and docs/bases.md the others.

    >>> Basis.named("p").members
    'products of power sums'
    """

    ELEMENTARY = "elementary"
    POWER = "power"
    MONOMIAL = "monomial"
    COMPLETE = "complete"
    FORGOTTEN = "forgotten"
    AUGMENTED = "augmented"
    SCHUR = "schur"

    @classmethod
    def named(cls, name: str) -> "Basis":
        """Return the basis with this name or letter."""
        for basis in cls:
            if isinstance(name, str) and name.strip().lower() in (basis.value, basis.letter):
                return basis
        choices = ", ".join(f"{basis} ({basis.letter})" for basis in cls)
        raise InputError(f"there is no basis {name!r}. Choose one of {choices}.")

    @property
    def definition(self) -> "Definition":
        """How this basis comes from one that the recurrences know."""
        return _DEFINITIONS[self]

    @property
    def letter(self) -> str:
        """The usual letter of the basis, such as e, p or m."""
        return _DEFINITIONS[self].letter

    @property
    def members(self) -> str:
        """What the members of the basis are called in a caption."""
        functions = _DEFINITIONS[self].functions
        return f"products of {functions}" if self.of_products else functions

    @property
    def of_products(self) -> bool:
        """Whether a partition stands for the product of one generator for each part."""
        return _DEFINITIONS[self].core in (Basis.ELEMENTARY, Basis.POWER)


class Definition(NamedTuple):
    """The definition of a basis as a `core` basis that may be changed in two ways.

    The cores are e, p, m and the Schur functions. A basis may be `twisted` by the involution ω,
    which multiplies a power sum of weight n by (-1)^(n-1). It may be `augmented`, or multiplied by
    the factorials of the multiplicities of the parts.
    """

    letter: str
    functions: str
    core: Basis
    twisted: bool = False
    augmented: bool = False
    meaning: str = ""  # for the key of a book or page, if Junker has no such basis


_DEFINITIONS = {
    Basis.ELEMENTARY: Definition("e", "elementary functions", Basis.ELEMENTARY),
    Basis.POWER: Definition("p", "power sums", Basis.POWER),
    Basis.MONOMIAL: Definition("m", "monomial functions", Basis.MONOMIAL),
    Basis.COMPLETE: Definition(
        "h",
        "complete functions",
        Basis.ELEMENTARY,
        twisted=True,
        meaning="a coefficient of the product of 1/(1 - xX - yY) over all the points",
    ),
    Basis.FORGOTTEN: Definition(
        "f",
        "forgotten functions",
        Basis.MONOMIAL,
        twisted=True,
        meaning="what a monomial function becomes when e and h are swapped",
    ),
    Basis.AUGMENTED: Definition(
        "am",
        "augmented monomial functions",
        Basis.MONOMIAL,
        augmented=True,
        meaning="the sum of a term over all ordered choices of distinct points",
    ),
    Basis.SCHUR: Definition(
        "s", "Schur functions", Basis.SCHUR, meaning="the sum over the tableaux of one shape"
    ),
}

KINDS: dict[str, tuple[Basis, Basis]] = {
    "a": (Basis.POWER, Basis.ELEMENTARY),
    "b": (Basis.ELEMENTARY, Basis.POWER),
    "c": (Basis.POWER, Basis.MONOMIAL),
    "d": (Basis.MONOMIAL, Basis.POWER),
    "e": (Basis.ELEMENTARY, Basis.MONOMIAL),
    "f": (Basis.MONOMIAL, Basis.ELEMENTARY),
}
"""The basis of the rows and the basis of the columns, for each of Junker's kinds."""


def bases_of(kind: str) -> tuple[Basis, Basis]:
    """Return the bases of the rows and of the columns of a kind, such as "f" or "h:m"."""
    if kind in KINDS:
        return KINDS[kind]
    rows, _, columns = kind.partition(":")
    return Basis.named(rows), Basis.named(columns)


def kind_of(rows: Basis, columns: Basis) -> str:
    """Name the kind of table between two bases, by Junker's letter if he has one.

    >>> kind_of(Basis.POWER, Basis.ELEMENTARY), kind_of(Basis.COMPLETE, Basis.MONOMIAL)
    ('a', 'h:m')
    """
    junkers = (kind for kind, pair in KINDS.items() if pair == (rows, columns))
    return next(junkers, f"{rows.letter}:{columns.letter}")


def check_schur(series: int, subject: str) -> None:
    """Refuse Schur functions for a `subject` that has more than one series."""
    if series > 1:
        raise InputError(
            f"Schur functions are for one series, x, but {subject} goes on to series {series}. "
            "Choose another basis."
        )
