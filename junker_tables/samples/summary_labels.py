"""The labels that pivot tables and statistics programs give to their summary rows."""

import re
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
_REMARK = re.compile(r"(?<=\S) ?\([^()]*\)\W*$")
_MARKUP = re.compile(r"\\[a-z]+|[^\w∑]+|_")
_DIGITS_ALIKE = str.maketrans("123456789", "000000000")
_LONGEST = 60  # characters; a longer text is prose


class SummaryLabel(NamedTuple):
    text: str
    statistic: str  # empty if no point is ever called so, whatever its values
    qualified: bool = False  # by further words, which may name a group


def summary_label(text: str) -> SummaryLabel | None:
    """
    >>> summary_label("North Total"), summary_label("Allen")
    (SummaryLabel(text='North Total', statistic='sum', qualified=True), None)
    """
    if len(text) > _LONGEST:
        return None
    words = " ".join(_MARKUP.sub(" ", _REMARK.sub("", text.lower())).split())
    if _UNMISTAKABLE.fullmatch(words):
        return SummaryLabel(text, "")
    if match := _PLAIN.fullmatch(words) or _QUALIFIED.fullmatch(words):
        return SummaryLabel(text, match.lastgroup or "", match.re is _QUALIFIED)
    return None


def summary_labels(texts: list[str]) -> dict[str, SummaryLabel]:
    """Those in a column. Texts that differ only in their digits are examined once."""
    joined = "\n".join(texts)
    if not re.search(r"[^-+0-9.,eE\n]", joined):
        return {}
    shapes = joined.translate(_DIGITS_ALIKE).split("\n")
    if len(shapes) != len(texts):
        shapes = texts
    labelled = {shape for shape in set(shapes) if summary_label(shape)}
    candidates = {text for text, shape in zip(texts, shapes, strict=True) if shape in labelled}
    # A letter that comes again is a category, such as M for male.
    candidates -= {text for text in candidates if len(text) == 1 and texts.count(text) > 1}
    return {text: label for text in candidates if (label := summary_label(text))}
