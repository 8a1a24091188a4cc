"""The three bases of the symmetric functions, and the six kinds of table between them."""

from enum import StrEnum

from junker_tables.errors import InputError


class Basis(StrEnum):
    ELEMENTARY = "elementary"
    POWER = "power"
    MONOMIAL = "monomial"

    @classmethod
    def named(cls, name: str) -> "Basis":
        """The basis with this name or modern letter: e, p or m."""
        for basis in cls:
            if isinstance(name, str) and name.lower() in (basis.value, basis.value[0]):
                return basis
        raise InputError(
            f"there is no basis {name!r}. Choose elementary, power or monomial (e, p or m)."
        )

    @property
    def members(self) -> str:
        """What the members of the basis are called in a caption."""
        return _MEMBERS[self]


_MEMBERS = {
    Basis.ELEMENTARY: "products of elementary functions",
    Basis.POWER: "products of power sums",
    Basis.MONOMIAL: "monomial functions",
}

KINDS: dict[str, tuple[Basis, Basis]] = {
    "a": (Basis.POWER, Basis.ELEMENTARY),
    "b": (Basis.ELEMENTARY, Basis.POWER),
    "c": (Basis.POWER, Basis.MONOMIAL),
    "d": (Basis.MONOMIAL, Basis.POWER),
    "e": (Basis.ELEMENTARY, Basis.MONOMIAL),
    "f": (Basis.MONOMIAL, Basis.ELEMENTARY),
}
"""The basis of the rows and the basis of the columns, for each kind."""
