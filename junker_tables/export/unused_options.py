"""Which formats use each option of the layout, so that none is ignored in silence."""

from collections.abc import Collection, Mapping
from typing import Any

from junker_tables.render.formats import EXTENSIONS
from junker_tables.textio.notes import note

_TYPESET = "latex", "typst", "html"  # a page offers its LaTeX for download

USED_BY: dict[str, tuple[str, ...]] = {
    "notation": (*(name for name in EXTENSIONS if name != "json"), "pdf", "text"),
    "style": (*_TYPESET, "markdown", "pdf", "text"),
    "caption": (*_TYPESET, "markdown", "pdf", "text"),
    "latex_caption": ("latex", "html"),
    "label": (*_TYPESET, "markdown"),
    "label_prefix": (*_TYPESET, "markdown"),
    "fit": _TYPESET,
    "width": _TYPESET,
    "height": _TYPESET,
    "two_column": _TYPESET,
    "landscape": _TYPESET,
    "bare": ("latex", "typst"),
    "uncut": ("latex", "typst"),
    "plain": ("latex", "html"),
    "standalone": ("latex",),
    "flavor": ("latex", "markdown", "html"),
    "numeric": ("xlsx",),
    "templates": (*_TYPESET, "markdown", "csv", "json", "pdf", "index"),
}
_ASKS_NOTHING = {"notation": "junker", "style": "table", "flavor": "github"}


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def note_unused(given: Mapping[str, Any], formats: Collection[str]) -> None:
    """`formats` are all that is written: "text" is the terminal, "index" that of a folder."""
    for name, users in USED_BY.items():
        is_given = given.get(name) not in (None, False, _ASKS_NOTHING.get(name))
        is_told = name == "latex_caption" and "markdown" in formats  # which has its own note
        if is_given and not is_told and set(users).isdisjoint(formats):
            *others, last = (user for user in users if user != "index")
            listed = f"{', '.join(others)} or {last}" if others else last
            note(f"{flag(name)} is for --format {listed}, and changes nothing here.")
