"""Running the TeX that is on the PATH, with shell escape off and in a folder of its own."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

from junker_tables.errors import FileError
from junker_tables.textio.files import prepare_folder, write_bytes, write_text

_ENGINES = ("pdflatex", "lualatex", "xelatex")

_INSTALL = (
    "Install TeX Live or MiKTeX; on Debian and Ubuntu, "
    "`apt install texlive-latex-base texlive-latex-recommended`."
)

_MOST_PASSES = 4

_SECONDS_A_PASS = 900  # only a user's template that loops takes this long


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
