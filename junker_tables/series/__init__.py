"""The reversion of power series, after Lehmann and Kamber, and the inverse error function."""

from junker_tables.series.error_function import erf, erfcinv, erfinv
from junker_tables.series.inversion import revert
from junker_tables.series.reversion import kamber
from junker_tables.series.root_series import root
from junker_tables.series.tables import table

__all__ = ["erf", "erfcinv", "erfinv", "kamber", "revert", "root", "table"]
