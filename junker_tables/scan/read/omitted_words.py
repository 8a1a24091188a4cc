"""The messages about words on a page that a reader saw and left out."""

from collections.abc import Sequence

_QUOTED = 5
_LONGEST = 20


def omitted(words: Sequence[str], singular: str, plural: str) -> list[str]:
    """The message for `Page.unused` about words that were left out, if there are any.

    `singular` and `plural` say what is wrong with them.

    >>> omitted(["4", "-1"], "has no position", "have no position")
    ["2 words have no position: '4', '-1'"]
    """
    if not words:
        return []
    quoted = [repr(w if len(w) <= _LONGEST else w[:_LONGEST] + "…") for w in words[:_QUOTED]]
    subject = f"1 word {singular}" if len(words) == 1 else f"{len(words):,} words {plural}"
    return [f"{subject}: {', '.join(quoted)}{', …' if len(words) > _QUOTED else ''}"]


def struck_out(words: Sequence[str]) -> list[str]:
    """The message for `Page.unused` about words that are struck out, if there are any."""
    return omitted(words, "is struck out", "are struck out")
