"""Which formats use each option of a table, so that an unused option gets a note."""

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
_DEFAULTS = {"notation": "junker", "style": "table", "flavor": "github"}


def flag(name: str) -> str:
    """The flag of the command line for a keyword of Python: --two-column for two_column."""
    return f"--{name.replace('_', '-')}"


def note_unused(given: Mapping[str, Any], formats: Collection[str]) -> None:
    """Give a note for each given option that none of the written formats uses.

    Among the `formats`, "text" is the terminal and "index" is the index of a folder.
    """
    for name, users in USED_BY.items():
        is_given = given.get(name) not in (None, False, _DEFAULTS.get(name))
        has_other_note = name == "latex_caption" and "markdown" in formats
        if is_given and not has_other_note and set(users).isdisjoint(formats):
            *others, last = (user for user in users if user != "index")
            listed = f"{', '.join(others)} or {last}" if others else last
            note(f"{flag(name)} is for --format {listed}, and changes nothing here.")
