"""Running the TeX on the PATH, with shell escape off, writing in a folder of its own."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from junker_tables.errors import FileError
from junker_tables.textio.files import prepare_folder, write_bytes, write_text

ENGINES = ("pdflatex", "lualatex", "xelatex")
INSTALL = (
    "Install TeX Live or MiKTeX; on Debian and Ubuntu, "
    "`apt install texlive-latex-base texlive-latex-recommended`."
)
_MOST_PASSES = 4
_SECONDS_A_PASS = 900  # only a user's template that loops takes this long
_SETTINGS = {
    "SOURCE_DATE_EPOCH": "0",  # so that the same selection gives the same bytes
    "FORCE_SOURCE_DATE": "1",
    "max_print_line": "10000",
    "openout_any": "p",
    "MISSFONT_LOG": "0",
}


class TexError(FileError):
    """TeX has stopped at a fault. The message is its own, and lacks a cure."""

    def __init__(
        self, engine: str, fault: str, file: str = "", place: str = "", log: str = ""
    ) -> None:
        where = f", in {file}, {place}" if file and place else f", in {place}" * bool(place)
        super().__init__(f"{engine} failed: {fault}{where}.")
        self.engine, self.fault, self.file, self.place = engine, fault, file, place
        self.log = log


def typeset(document: Iterable[str], target: Path) -> bool:
    """Returns whether the file is new or changed."""
    engine = installed(ENGINES, "the PDF")[0]
    prepare_folder(target.parent)
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "volume.tex")
        write_text(source, document)
        for count in range(_MOST_PASSES):
            try:
                log = run(engine, source, source.parent, _SECONDS_A_PASS)
            except TexError as error:
                cure = INSTALL if "not found" in str(error) else "Correct the template."
                raise FileError(f"{error} {cure}") from None
            if count and "Rerun" not in log:
                break
        if not source.with_suffix(".pdf").is_file():
            raise FileError("TeX made no pages of the volume. Correct the template.")
        return write_bytes(target, [source.with_suffix(".pdf").read_bytes()])


def installed(engines: Iterable[str], purpose: str) -> list[str]:
    if found := list(filter(None, map(shutil.which, engines))):
        return found
    raise FileError(f"{purpose} needs pdflatex or lualatex, and neither is on the PATH. {INSTALL}")


def run(engine: str, source: Path, inputs: Path, seconds: int, job: str | None = None) -> str:
    r"""The log of one pass. TeX reads from the folder `inputs`, and writes beside the source.

    With a `job`, which is then its \jobname, a fault names the file in which it lies.
    """
    name = Path(engine).stem
    flags = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]
    flags += [f"-jobname={job}", "-file-line-error"] * bool(job)
    try:
        with _mortal_group() as group:
            result = subprocess.run(
                [engine, *flags, f"-output-directory={source.parent}", source.name],
                cwd=inputs,
                env=os.environ | _SETTINGS | _search_path(),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                timeout=seconds,
                process_group=group,
            )
    except subprocess.TimeoutExpired:
        raise FileError(f"{name} was stopped after {seconds} s. Look for a loop.") from None
    except OSError as error:
        raise FileError(f"cannot run {name}: {error}. Check that it works.") from None
    path = source.with_name(f"{job or source.stem}.log")
    log = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    if result.returncode:
        raise _first_fault(name, log) or FileError(
            f"{name} failed with status {result.returncode}. {INSTALL}"
        )
    return log


def _first_fault(engine: str, log: str) -> TexError | None:
    """A missing file is reported first without a place, and then as an emergency stop with one."""
    if not (first := re.search(r"^(?:!|.+?\.\w+:\d+:) (.+?)\.?$", log, re.MULTILINE)):
        return None
    fault, rest = first[1].replace(" Error: ", ": "), log[first.start() :]
    file = re.search(r"^(.+?\.\w+):\d+: ", rest, re.MULTILINE)
    line = re.search(r"^l\.(\d+) (.*)", rest, re.MULTILINE)
    place = f"line {line[1]}, at `{line[2].strip()}`" if line else ""
    if command := re.match(r".*Undefined control sequence.\n.*(\\[\w@]+) ?\n", rest):
        fault += f" {command[1]}"
    elif runaway := re.search(r"^Runaway \w+\?\n(.{1,40})", log[: first.start()], re.MULTILINE):
        fault += f", which begins `{runaway[1].strip()}`"
    return TexError(engine, fault, file[1] if file else "", place, log)


def _search_path() -> dict[str, str]:
    """TeX runs in another folder. A relative entry of TEXINPUTS may be meant from either."""
    entries = os.environ.get("TEXINPUTS", "").split(os.pathsep)
    relative = [e for e in entries if e and e[0] not in "~$!{" and not Path(e).is_absolute()]
    added = [f"{Path.cwd()}{os.sep}{entry}" for entry in relative]
    return {"TEXINPUTS": os.pathsep.join(entries + added)} if added else {}


@contextmanager
def _mortal_group() -> Iterator[int | None]:
    """A process group that ends with this block, or with this process, however that is killed.

    Its leader is a shell that waits for the end of its input. So what TeX starts is ended too.
    """
    if os.name != "posix":
        yield None
        return
    guard = "read line; kill -s KILL 0"
    with subprocess.Popen(guard, shell=True, stdin=subprocess.PIPE, process_group=0) as leader:
        yield leader.pid
