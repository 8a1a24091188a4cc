"""The reversion of power series, after Lehmann and Kamber, and the inverse error function."""

from junker_tables.series.error_function import erf, erfinv
from junker_tables.series.reversion import kamber, revert, root
from junker_tables.series.tables import table

__all__ = ["erf", "erfinv", "kamber", "revert", "root", "table"]
