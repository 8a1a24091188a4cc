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
_PLAIN = re.compile("|".join(f"(?P<{name}>{words})" for name, words in _STATISTICS.items()))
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
_LONGEST = 60  # characters; a longer text is prose


class SummaryLabel(NamedTuple):
    text: str
    statistic: str  # empty if no point is ever called so, whatever its values
    qualified: bool = False  # by further words, which may name a group

    @property
    def is_letter(self) -> bool:
        """Whether it is as common a name as M or N, which Σ and Ø are not."""
        return len(self.text) == 1 and self.text.isascii()


def summary_label(text: str) -> SummaryLabel | None:
    """
    >>> summary_label("North Total"), summary_label("Allen")
    (SummaryLabel(text='North Total', statistic='sum', qualified=True), None)
    """
    if len(text) > _LONGEST:
        return None
    words = _bare_words(text).strip()
    if _UNMISTAKABLE.fullmatch(words):
        return SummaryLabel(text, "")
    if match := _PLAIN.fullmatch(words) or _QUALIFIED.fullmatch(words):
        return SummaryLabel(text, match.lastgroup or "", match.re is _QUALIFIED)
    return None


def summary_labels(texts: list[str]) -> dict[str, SummaryLabel]:
    """Those in a column. Texts that differ only in their digits are examined once."""
    shapes = "\n".join(texts).translate(_DIGITS_ALIKE).split("\n")
    if len(shapes) != len(texts):
        shapes = [text.translate(_DIGITS_ALIKE).replace("\n", " ") for text in texts]
    distinct = [shape for shape in dict.fromkeys(shapes) if len(shape) <= _LONGEST]
    words = map(str.strip, _bare_words("\n".join(distinct)).split("\n"))
    if not (labelled := set(compress(distinct, map(_ANY_LABEL.fullmatch, words)))):
        return {}
    counts = Counter(compress(texts, map(labelled.__contains__, shapes)))
    # A letter that comes again is a category, such as M for male.
    labels = filter(None, map(summary_label, counts))
    return {label.text: label for label in labels if not label.is_letter or counts[label.text] == 1}


def _bare_words(lines: str) -> str:
    """In lower case, and without punctuation, markup or a last remark in brackets."""
    return _MARKUP.sub(" ", _REMARK.sub("", lines.lower()))
