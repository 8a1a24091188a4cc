"""Running TeX in a temporary folder with shell escape off, and reporting its errors."""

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
_HOW_TO_INSTALL = (
    "Install TeX Live or MiKTeX; on Debian and Ubuntu, "
    "`apt install texlive-latex-base texlive-latex-recommended`."
)
_MAX_PASSES = 4
_SECONDS_PER_PASS = 900  # only a user's template that loops takes this long
_ENVIRONMENT = {
    "SOURCE_DATE_EPOCH": "0",  # so that the same selection gives the same bytes
    "FORCE_SOURCE_DATE": "1",
    "max_print_line": "10000",
    "openout_any": "p",
    "MISSFONT_LOG": "0",
}


class TexError(FileError):
    """An error at which TeX has stopped. The message is TeX's own, and suggests no cure."""

    def __init__(
        self, engine: str, fault: str, file: str = "", place: str = "", log: str = ""
    ) -> None:
        where = ""
        if place:
            where = f", in {file}, {place}" if file else f", in {place}"
        super().__init__(f"{engine} failed: {fault}{where}.")
        self.engine, self.fault, self.file, self.place = engine, fault, file, place
        self.log = log


def typeset(document: Iterable[str], target: Path) -> bool:
    """Compile a LaTeX document to the PDF `target`, and say whether that file has changed.

    TeX is run at least twice, and again while its log asks for a rerun.
    """
    engine = installed_engines(ENGINES, "the PDF")[0]
    prepare_folder(target.parent)
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "volume.tex")
        write_text(source, document)
        for pass_index in range(_MAX_PASSES):
            try:
                log = run(engine, source, source.parent, _SECONDS_PER_PASS)
            except TexError as error:
                cure = _HOW_TO_INSTALL if "not found" in str(error) else "Correct the template."
                raise FileError(f"{error} {cure}") from None
            if pass_index > 0 and "Rerun" not in log:
                break
        if not source.with_suffix(".pdf").is_file():
            raise FileError("TeX made no pages of the volume. Correct the template.")
        return write_bytes(target, [source.with_suffix(".pdf").read_bytes()])


def installed_engines(engines: Iterable[str], purpose: str) -> list[str]:
    """The paths of those TeX engines that are installed, in the order given.

    If there is none, the error says that `purpose` needs one.
    """
    paths = list(filter(None, map(shutil.which, engines)))
    if paths:
        return paths
    raise FileError(
        f"{purpose} needs pdflatex or lualatex, and neither is on the PATH. {_HOW_TO_INSTALL}"
    )


def run(engine: str, source: Path, inputs: Path, seconds: int, job: str | None = None) -> str:
    r"""Run TeX once on a source file, and give its log.

    TeX reads from the folder `inputs`, and writes beside the source. If a `job` is given, it
    becomes the \jobname, and an error names the file in which it lies.
    """
    name = Path(engine).stem
    flags = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]
    if job:
        flags += [f"-jobname={job}", "-file-line-error"]
    try:
        with _temporary_process_group() as group:
            result = subprocess.run(
                [engine, *flags, f"-output-directory={source.parent}", source.name],
                cwd=inputs,
                env=os.environ | _ENVIRONMENT | _search_path(),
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
            f"{name} failed with status {result.returncode}. {_HOW_TO_INSTALL}"
        )
    return log


def _first_fault(engine: str, log: str) -> TexError | None:
    """The first error in a log of TeX, with its file and line; None if there is none.

    TeX reports a missing file twice: first without a line, and then as an emergency stop with one.
    So the line is sought in all the rest of the log.
    """
    first = re.search(r"^(?:!|.+?\.\w+:\d+:) (.+?)\.?$", log, re.MULTILINE)
    if not first:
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
    """The setting of TEXINPUTS with which TeX still finds the user's relative folders.

    TeX runs in another folder than this program, and a relative entry may be meant from either.
    """
    entries = os.environ.get("TEXINPUTS", "").split(os.pathsep)
    relative = [e for e in entries if e and e[0] not in "~$!{" and not Path(e).is_absolute()]
    added = [f"{Path.cwd()}{os.sep}{entry}" for entry in relative]
    return {"TEXINPUTS": os.pathsep.join(entries + added)} if added else {}


@contextmanager
def _temporary_process_group() -> Iterator[int | None]:
    """A process group that ends with the `with` statement, or when this process is killed.

    Its leader is a shell that waits for the end of its input and then kills the group. So the
    programs that TeX starts are ended too.
    """
    if os.name != "posix":
        yield None
        return
    guard = "read line; kill -s KILL 0"
    with subprocess.Popen(guard, shell=True, stdin=subprocess.PIPE, process_group=0) as leader:
        yield leader.pid
