"""A selection as one typeset volume, by the TeX that is on the PATH."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from pathlib import Path

from junker_tables import limits
from junker_tables.basis import KINDS, Basis
from junker_tables.catalogue import TableKey, weight_text
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import FileError, LimitError
from junker_tables.files import prepare_folder, write_bytes, write_text
from junker_tables.grid import compute_grids
from junker_tables.notation.labels import label
from junker_tables.render.latex import fragment
from junker_tables.render.options import Options
from junker_tables.render.templates import fill

_ENGINES = ("pdflatex", "lualatex", "xelatex")
_INSTALL = (
    "Install TeX Live or MiKTeX; on Debian and Ubuntu, "
    "`apt install texlive-latex-base texlive-latex-recommended`."
)
_MOST_PASSES = 4
_SECONDS_A_PASS = 900  # only a user's template that loops takes this long
_SHARES_A_PAGE = 5  # rows; a weight with larger tables starts a page


def check_length(keys: Sequence[TableKey]) -> None:
    cells = sum(count_partitions(key.weight) ** 2 for key in keys)
    if cells > limits.MAX_PDF_CELLS:
        raise LimitError(
            f"the selection has {cells:,} cells, above the limit of {limits.MAX_PDF_CELLS:,} for "
            "one PDF. Select fewer tables, or another format."
        )


def write(keys: Sequence[TableKey], options: Options, target: Path) -> bool:
    """Returns whether the file is new or changed."""
    return typeset(source(keys, options), target)


def typeset(document: Iterable[str], target: Path) -> bool:
    engine = next(filter(None, map(shutil.which, _ENGINES)), None)
    if engine is None:
        raise FileError(
            f"the PDF needs pdflatex or lualatex, and neither is on the PATH. {_INSTALL}"
        )
    prepare_folder(target.parent)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_text(folder / "volume.tex", document)
        for count in range(_MOST_PASSES):
            log = _run(engine, folder)
            if count and "Rerun" not in log:
                break
        if not (folder / "volume.pdf").is_file():
            raise FileError("TeX made no pages of the volume. Correct the template.")
        return write_bytes(target, [(folder / "volume.pdf").read_bytes()])


def source(keys: Sequence[TableKey], options: Options) -> Iterator[str]:
    plain = Options(options.notation, options.style, templates=options.templates)
    sections = (
        (
            _heading(same),
            count_partitions(same[0].weight) <= _SHARES_A_PAGE,
            chain.from_iterable(fragment(t, plain, in_volume=True) for t in compute_grids(same)),
        )
        for same in (list(group) for _, group in groupby(keys, lambda key: key.weight))
    )
    partitions = {Basis.MONOMIAL: ((2, 1), (0, 1))}
    return fill(
        "latex/volume.tex.j2",
        options.templates,
        sections=sections,
        kinds=KINDS,
        modern=options.notation == "modern",
        examples={
            b: label(b, partitions.get(b, ((2, 1),)), options.notation, "latex") for b in Basis
        },
    )


def _heading(keys: Sequence[TableKey]) -> str:
    numbers = [str(key.number) for key in keys if key.number]
    named = f"{numbers[0]}--{numbers[-1]}" if len(numbers) == len(KINDS) else ", ".join(numbers)
    return f"Weight ({weight_text(keys[0].weight)})" + f": Nr.~{named}" * bool(numbers)


def _run(engine: str, folder: Path) -> str:
    """One pass of TeX, with a fixed date so that the same selection gives the same bytes."""
    flags = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]
    settings = {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1", "max_print_line": "1000"}
    try:
        result = subprocess.run(
            [engine, *flags, "volume.tex"],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_A_PASS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise FileError(f"cannot run {engine}: {error}. Check that it works.") from None
    path = folder / "volume.log"
    log = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    if result.returncode:
        fault = re.search(r"^! (.*?)\.?$", log, re.MULTILINE)
        reason = fault[1] if fault else f"status {result.returncode}"
        place = re.search(r"^l\.\d+ (.*)", log, re.MULTILINE)
        where = f", at `{place[1].strip()}`" if place else ""
        cure = _INSTALL if "not found" in reason or not fault else "Correct the template."
        raise FileError(f"{Path(engine).name} failed: {reason}{where}. {cure}")
    return log
