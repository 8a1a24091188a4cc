"""The labels that pivot tables and statistics programs give to their summary rows."""

import re
from collections import Counter
from itertools import compress
from typing import NamedTuple

_TOTAL = r"totals?|totale|totaal|sum|summe|somme|suma|gesamt|ergebnis|итого?|всего|合计|合計"
_MEAN = r"mean|average|avg|mittelwert|durchschnitt|moyenne|promedio|media"
_DEVIATION = r"(?:standard|std|st) ?dev(?:iation)?(?: ?[ps])?|standardabweichung|[ée]cart type"
_ERROR = r"(?:standard|std) ?err(?:or)?(?: of(?: the)? mean)?|standardfehler"
_STATISTICS = {
    "sum": rf"{_TOTAL}|[σ∑]|insgesamt|zusammen",
    "margin": r"all|alle|overall|ensemble",  # which may be a sum or any kind of mean
    "mean": rf"{_MEAN}|m|ø",
    "median": r"median|m[ée]diane|mediana|mdn",
    "deviation": r"sd|s d|std|stabw",
    "error": r"se|sem|s e",
    "variance": r"var|variance|varianz",
    "minimum": r"min|minimum",
    "maximum": r"max|maximum",
    "range": r"range|spannweite",
    "count": r"n|count|anzahl|valid n|observations",
}
_UNMISTAKABLE = re.compile(
    rf"grand ?(?:total|mean|average)|(?:sub|sous|overall|column) ?totals?|{_DEVIATION}|{_ERROR}"
    r"|total (?:g[ée]n[ée]ral|geral|result)|totale complessivo|eindtotaal|общий итог|总计|総計"
    r"|(?:gesamt|teil|zwischen|end)(?:ergebnis|summe)"
)
_PLAIN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _STATISTICS.items()))
_QUALIFIED = re.compile(  # North Total, Sum of sales, All regions
    rf"(?:.* )?(?:(?P<sum>{_TOTAL}|sub ?total)|(?P<mean>{_MEAN}))(?: .*)?"
    r"|(?P<margin>all|alle|overall) .*"
)
_ANY_LABEL = re.compile(  # without groups, which would slow the search
    re.sub(r"\?P<\w+>", "?:", f"{_UNMISTAKABLE.pattern}|{_PLAIN.pattern}|{_QUALIFIED.pattern}")
)
_REMARK = re.compile(r"\((?<=.\()[^()\n]*\)[^\w\n]*$", re.MULTILINE)
_MARKUP = re.compile(r"(?:\\[a-z]+|[^\w∑\n]|_)+")
_DIGITS_ALIKE = str.maketrans("123456789", "000000000")
_LONGEST_LABEL = 60  # characters; a longer text is prose


class SummaryLabel(NamedTuple):
    """A label such as Total or Mean, and the statistic that it names."""

    text: str
    statistic: str  # such as "sum"; empty if the label always means a summary, as Grand Total does
    qualified: bool = False  # whether it also names a group, as North Total does

    @property
    def is_letter(self) -> bool:
        """Whether the label is one Latin letter, such as M or N, which often names a point."""
        return len(self.text) == 1 and self.text.isascii()


def summary_label(text: str) -> SummaryLabel | None:
    """Read the text of a cell as the label of a summary row, or give None if it is not one.

    >>> summary_label("North Total"), summary_label("Allen")
    (SummaryLabel(text='North Total', statistic='sum', qualified=True), None)
    """
    if len(text) > _LONGEST_LABEL:
        return None
    normalized = _normalized(text).strip()
    if _UNMISTAKABLE.fullmatch(normalized):
        return SummaryLabel(text, "")
    if match := _PLAIN.fullmatch(normalized) or _QUALIFIED.fullmatch(normalized):
        return SummaryLabel(text, match.lastgroup or "", match.re is _QUALIFIED)
    return None


def summary_labels(texts: list[str]) -> dict[str, SummaryLabel]:
    """The labels of summary rows among the cells of a column, each under its text.

    For speed, texts that differ only in their digits are examined once.
    """
    shapes = "\n".join(texts).translate(_DIGITS_ALIKE).split("\n")
    if len(shapes) != len(texts):
        shapes = [text.translate(_DIGITS_ALIKE).replace("\n", " ") for text in texts]
    distinct = [shape for shape in dict.fromkeys(shapes) if len(shape) <= _LONGEST_LABEL]
    normalized = map(str.strip, _normalized("\n".join(distinct)).split("\n"))
    labelled = set(compress(distinct, map(_ANY_LABEL.fullmatch, normalized)))
    if not labelled:
        return {}
    counts = Counter(compress(texts, map(labelled.__contains__, shapes)))
    # A letter that comes again is a category, such as M for male.
    labels = filter(None, map(summary_label, counts))
    return {label.text: label for label in labels if not label.is_letter or counts[label.text] == 1}


def _normalized(lines: str) -> str:
    """The text in lower case, without punctuation, markup or a final remark in brackets."""
    return _MARKUP.sub(" ", _REMARK.sub("", lines.lower()))
