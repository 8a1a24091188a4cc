"""Each kind of answer that differs from a release's on purpose. Any other difference is a fault."""

import re
from typing import NamedTuple


class Correction(NamedTuple):
    """The patterns must all be found: in the case, in the difference, and in the two answers."""

    reason: str
    case: str
    fault: str = ""
    was: str = ""
    now: str = ""

    def covers(self, case, fault, old, new):
        texts = case, fault, *("".join(str(a.get(k, "")) for k in _SEEN) for a in (old, new))
        return all(re.search(p, text, re.S) for p, text in zip(self[1:], texts, strict=True))


_SEEN = ("value", "out", "err")

CORRECTIONS = [
    Correction(
        "which cells of the scan are worth a look is judged by rows, and finds more misprints",
        case="^junker-tables diff",
        fault=r"differs in worth_checking$|\.worth_checking$",
    ),
]
