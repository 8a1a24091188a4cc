"""Junker's tables of the symmetric functions of points, computed exactly.

`get_table` gives a table, and `parse` a single function. The subpackages `curves`, `series` and
`holonomic` are the companions. The names that these and this package export are the public API.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from junker_tables import _moved as _moved
from junker_tables.errors import InputError, JunkerError, LimitError, ParseError

__all__ = [
    "InputError",
    "JunkerError",
    "LimitError",
    "ParseError",
    "SymmetricFunction",
    "Table",
    "get_table",
    "parse",
    "relations",
]

# Loaded on first use, so that the command line starts without them.
_HOMES = {
    "SymmetricFunction": "symmetric",
    "Table": "table",
    "get_table": "table",
    "parse": "symmetric_parsing",
    "relations": "symmetric_relations",
}

if TYPE_CHECKING:
    from junker_tables.symmetric import SymmetricFunction
    from junker_tables.symmetric_parsing import parse
    from junker_tables.symmetric_relations import relations
    from junker_tables.table import Table, get_table
else:

    def __getattr__(name: str) -> object:
        if name in ("curves", "series", "holonomic"):
            return _import_module(f"{__name__}.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return list(__all__)
