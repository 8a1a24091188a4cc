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
        "the counts by chance come from one judgement of one table of random entries",
        case="^junker-tables diff",
        fault=r"\.by_chance\.",
    ),
    Correction(
        "a table whose heading is in the scan passed, though nothing of it was checked",
        case=r"^junker-tables diff --number (47|48|59|60|71|107|108)\b",
        fault="^status 0 is now 1$",
        was="(?i)absent",
    ),
    Correction(
        "which cells of the scan are worth a look is judged by rows, and finds more misprints",
        case="^junker-tables diff",
        fault=r"differs in worth_checking$|\.worth_checking$",
    ),
    Correction(
        "a function inside a sum made distinct terms look the same, so some were left out",
        case=r"(sum|product|\\sum|\\prod|Σ|∏)[ (]+([ep]1-2\*x1|x1-[ep]1/2)",
        fault="differs",
    ),
    Correction(
        "with one series, s[2,0] is the Schur function, as s[2] is, and not a power sum",
        case=r"s(\[|_\{\(?)2,(1,)?0.*(roots|variables|\w\(\w+,)",
        fault="differs",
    ),
    Correction(
        "the number of points was printed as r beside the user's letter r, and is now p0",
        case=r"letters.{1,2}r\b|roots.{1,3}x\^2\+r",
        fault="differs",
        now=r"p_?0",
    ),
    Correction(
        "a function was printed under the name of a letter, and now shows its degrees",
        case="letters.{1,2}p1",
        fault="differs",
        was="p_?1",
        now=r"p(\[|_\{?)1,0",
    ),
    Correction(
        "values were taken for which a divisor of the question or of an equation vanishes",
        case="given",
        fault="status 0 is now 2",
        now="would divide by zero|a divisor vanishes for the given",
    ),
    Correction(
        "a cyclic sum over more points than there are was taken for empty",
        case=r"_\{(cyc|sym)\}",
        fault="status 0 is now 2",
        now="there is no point|more indices than there are points",
    ),
    Correction(
        "h2(x,y) is the complete function, and was taken for a letter",
        case=r"h_?\{?[0-9₀-₉]\}?\(\w+,.*notation.{1,2}(junker|modern)",
        fault="differs",
        was="h_?[0-9]",
    ),
    Correction(
        "a release's pickle does not say that its function was reduced, and loads as it did there",
        case="^reading back.*reduce=True",
        fault=r"at \$\.text$",
    ),
    Correction(
        "a branch that does not invert the function, or does not tend to the point, was offered",
        case=r"series.revert",
        fault="differs",
        was="branches|sqrt",
        now="holds for|-sqrt",
    ),
    Correction(
        "x_i ran over variables of other names, or a bound from 1 took in x_0",
        case="variables",
        fault="status 0 is now 2",
        now="only some of the variables|not numbered from 1",
    ),
]
