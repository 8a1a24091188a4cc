"""The checks on the options of a table, which the commands and `render` have in common."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from junker_tables.arguments import as_choice
from junker_tables.book.catalogue import TableKey
from junker_tables.book.view import View, check_symbols
from junker_tables.errors import InputError
from junker_tables.export.unused_options import USED_BY, flag
from junker_tables.export.view_arguments import as_switch
from junker_tables.notation.labels import NOTATIONS, check_notation
from junker_tables.render.captions import as_caption, as_label, as_latex, command_in
from junker_tables.render.latex_packages import undefined_in
from junker_tables.render.options import FLAVORS, STYLES, Options
from junker_tables.render.page_geometry import SPARE, as_length, page_of
from junker_tables.textio.notes import note

_TEXTS: dict[str, Callable[[str], str]] = {
    "caption": as_caption,
    "latex_caption": as_latex,
    "label": partial(as_label, option="--label"),
    "label_prefix": partial(as_label, option="--label-prefix"),
}
_CHOICES = {"notation": NOTATIONS, "style": STYLES, "flavor": FLAVORS}
_SWITCHES = "two_column", "landscape", "plain", "bare", "uncut", "standalone"


def as_options(arguments: dict[str, Any]) -> Options:
    """Check a user's options for a table against each other, and make `Options` of them.

    The arguments are the fields of `Options`, and fit, width and height. None means the default.
    """
    given = {name: value for name, value in arguments.items() if value is not None}
    _check_types(given)
    given |= {name: as_switch(given[name], name) for name in _SWITCHES if name in given}
    fit, width, height = (given.pop(name, None) for name in ("fit", "width", "height"))
    given |= {
        name: as_choice(given[name], name, _CHOICES[name]) for name in _CHOICES if name in given
    }
    is_pandoc = given.get("flavor") == "pandoc"
    if fit and given.get("standalone"):
        raise InputError("--standalone has a page of its own. Leave out --fit.")
    if is_pandoc and (fit or width or height):
        raise InputError("pandoc lays tables out itself. Leave out --fit, --width and --height.")
    if given.get("uncut") and (fit or width or height):
        raise InputError("--uncut fits no page. Leave out --fit, --width and --height.")
    given |= _checked_texts(given) | {"bare": bool(given.get("bare") or given.get("uncut"))}
    if given.get("landscape") and (given["bare"] or is_pandoc):
        raise InputError(
            "--landscape turns a whole float. Leave out --bare, --uncut and --flavor pandoc."
        )
    given |= _page(Path(fit) if fit else None, width, height)
    if "templates" in given:
        from junker_tables.render.templates import check_overrides

        given["templates"] = Path(given["templates"])
        check_overrides(given["templates"])
    return Options(**given)


def _check_types(given: dict[str, Any]) -> None:
    for name in *_TEXTS, "width", "height":
        if not isinstance(given.get(name, ""), str):
            example = ", such as '170mm'" if name in ("width", "height") else ""
            raise InputError(f"{name} is {given[name]!r}. Give a string{example}.")
    for name in "fit", "templates":
        if not isinstance(given.get(name, ""), str | PathLike):
            raise InputError(f"{name} is {given[name]!r}. Give a path.")


def _checked_texts(given: dict[str, Any]) -> dict[str, str]:
    texts = {name: check(given[name]) for name, check in _TEXTS.items() if name in given}
    for pair in ("caption", "latex_caption"), ("label", "label_prefix"):
        if texts.keys() >= {*pair}:
            raise InputError(f"give either {' or '.join(map(flag, pair))}.")
    if command := command_in(texts.get("caption", "")):
        note(f"--caption prints {command} as text. For LaTeX, use --latex-caption.")
    return texts


def _page(fit: Path | None, width: str | None, height: str | None) -> dict[str, Any]:
    """The fields `page` and `paper` of `Options`, from --fit, --width and --height.

    A width or a height takes the place of the paper's own.
    """
    across = None if width is None else as_length(width, "--width")
    down = None if height is None else as_length(height, "--height")
    if fit is None:
        return {"page": page_of(across, down)} if across or down else {}
    from junker_tables.publish.paper_measurement import measure_paper

    paper, page = measure_paper(fit)
    if across:
        page = replace(page, text=page.text.resized(across - SPARE), column=None)
    return {"paper": paper, "page": replace(page, height=down or page.height)}


def check_selection(options: Options, keys: Sequence[TableKey], formats: Iterable[str]) -> None:
    """Refuse options that do not suit the selected tables and formats, before computing any."""
    for key in keys:
        check_notation(options.notation, key.series, key.title)
    for name in ("caption", "latex_caption", "label") if keys[1:] else ():
        if getattr(options, name):
            cure = ", or give --label-prefix" if name == "label" else ""
            raise InputError(
                f"{flag(name)} is for one table, but {len(keys)} are selected. Choose one with "
                f"--number{cure}."
            )
    if options.view:
        _check_view(options, keys, set(formats))


def _check_view(options: Options, keys: Sequence[TableKey], formats: set[str]) -> None:
    view = options.view
    is_whole = all([view.is_whole(key) for key in keys])  # noqa: C419  each key is checked
    if options.style == "equations" and formats & {*USED_BY["style"]} - {"html"}:
        if view.transpose:
            raise InputError("equations cannot be transposed. Leave out --transpose or --style.")
        if not is_whole:
            raise InputError(
                "without some of its columns a row is no true equation. Leave out --columns or "
                "--style."
            )
    for key in keys:
        view.note_repeats(key)
    if options.standalone and "latex" in formats:
        _note_undefined_macros(view)
    if (options.caption and formats & {*USED_BY["caption"]}) or (
        options.latex_caption and "latex" in formats
    ):
        _note_what_a_caption_needs(view, is_whole)
    check_symbols(keys, view.symbols, options.notation)
    if view.symbols and formats == {"json"}:
        note("JSON has no labels, so --symbols changes nothing in it.")
    if "typst" in formats:
        from junker_tables.notation.typst import to_typst

        for _, name in view.symbols:
            to_typst(name.latex)  # which refuses a macro of the author's


def _note_undefined_macros(view: View) -> None:
    if macros := undefined_in(" ".join(name.latex for _, name in view.symbols)):
        note(
            f"the document of --standalone may not compile until you define {', '.join(macros)} "
            "of --symbols in its preamble."
        )


def _note_what_a_caption_needs(view: View, is_whole: bool) -> None:
    facts = {
        "the table holds only for that number of points": view.points,
        "it has no whole identities": not is_whole,
        "each column is an expansion": view.transpose,
    }
    if needed := [fact for fact, holds in facts.items() if holds]:
        note(
            f"your caption takes the place of ours, so say in it that {', and that '.join(needed)}."
        )
