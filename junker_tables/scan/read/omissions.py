"""How a reader words what it saw and left out."""

from collections.abc import Sequence

_QUOTED = 5
_LONGEST = 20


def omitted(words: Sequence[str], one: str, many: str) -> list[str]:
    """The entry for `Page.unused`, if there are any words. `one` and `many` say what befell them.

    >>> omitted(["4", "-1"], "has no position", "have no position")
    ["2 words have no position: '4', '-1'"]
    """
    if not words:
        return []
    quoted = [repr(w if len(w) <= _LONGEST else w[:_LONGEST] + "…") for w in words[:_QUOTED]]
    subject = f"1 word {one}" if len(words) == 1 else f"{len(words):,} words {many}"
    return [f"{subject}: {', '.join(quoted)}{', …' if len(words) > _QUOTED else ''}"]


def struck_out(words: Sequence[str]) -> list[str]:
    return omitted(words, "is struck out", "are struck out")
