"""Measuring the page and the fonts of an author's LaTeX paper, for the option `--fit`.

TeX runs the paper's preamble, sets samples in a float, and writes their lengths to its log.
"""

import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from junker_tables import limits
from junker_tables.book.grid import Grid
from junker_tables.errors import FileError, JunkerError
from junker_tables.publish import tex_runner, width_check
from junker_tables.publish.tex_runner import TexError
from junker_tables.render.latex import user_caption
from junker_tables.render.latex_blocks import Block
from junker_tables.render.latex_metrics import ALL_ZEROS, GLYPHS, STRETCH, Font
from junker_tables.render.options import Options
from junker_tables.render.page_geometry import SPARE, Measure, Page, Surroundings
from junker_tables.render.templates import fill
from junker_tables.textio.decoding import decode, read_bytes
from junker_tables.textio.notes import note

_SIZES = r"\normalsize", r"\small", r"\footnotesize"
_START, _PAPER, _PROBE, _SAMPLES, _WIDTHS = (
    f"junker-tables-{name}.tex" for name in ("start", "paper", "probe", "samples", "widths")
)
_NEEDS_OTHER_ENGINE = {  # for each engine, the errors that show that the paper is not for it
    "pdflatex": r"(?i)lua|xe.?.?tex|fontspec|unicode",
    "lualatex": r"(?i)xe.?.?tex|pdf.?.?tex|\\pdf",
    "xelatex": r"(?i)lua|pdf.?.?tex|\\pdf",
}
_INPUT = re.compile(rb"\\(?:input|include|subfile)\b\s*\{?([^\s{}\\]+)")
_COMPUTED_INPUT = re.compile(rb"\\input\s*\{[^{}\s]*[\\#]")  # as in a loop over tables
_FRAME = re.compile(rb"\\begin\{frame\}.*?\\end\{frame\}|\\frame\b.*?\n\s*\n", re.DOTALL)
_MAX_WAITING_FLOATS = 30  # that may wait unwatched; LaTeX holds 52, and one table may bring 20 more
_PROGRAM = re.compile(rb"%\s*!\s*tex\s+(?:ts-)?program\s*=\s*(\w+)", re.IGNORECASE)
_SAMPLE_CAPTION = (
    "Junker's Nr.~90, weight (3,3), kind f: monomial functions in terms of products of sums. " * 5
)
_CELLS_IN_TIME = 50_000  # that TeX sets within the seconds that it gets for the preamble
_WORD_SPACE = 1.15  # a caption may break less well than the sample


class _SampleError(TexError):
    """An error of TeX in our measuring code, after the paper's own preamble has compiled."""


@dataclass(frozen=True)
class Paper:
    """The main file of an author's LaTeX paper, and what TeX needs in order to measure it."""

    path: Path
    text: bytes
    engine: str
    title: str = ""  # a command such as \maketitle, if two columns begin only after it
    caption: str = ""  # the author's own caption, if TeX is to try it
    lacking: tuple[str, ...] = ()  # packages that tables may need and the paper does not load
    rare: frozenset[str] = frozenset()  # its packages that need compatibility code
    glyphs: tuple[str, ...] = GLYPHS  # the glyphs that TeX is to measure

    @property
    def full_text(self) -> bytes:
        """The source of the paper without comments, including the files that it inputs by name."""
        seen = {self.path.resolve()}

        def expanded(text: bytes) -> bytes:
            return _INPUT.sub(content, re.sub(rb"(?<!\\)%.*", b"", text))

        def content(command: re.Match[bytes]) -> bytes:
            for suffix in ".tex", "":
                with suppress(OSError, ValueError, JunkerError):
                    file = (self.path.parent / (os.fsdecode(command[1]) + suffix)).resolve()
                    if file.is_file() and file not in seen:
                        seen.add(file)
                        return command[0] + b" " + expanded(read_bytes(file))
            return command[0]

        return expanded(self.text)

    def fit_tables(self, options: Options, tables: Callable[[], Iterable[Grid]]) -> Options:
        """Adjust the options so that the tables fit this paper, and try the author's caption."""
        if caption := user_caption(options):
            try:
                _probe(replace(self, caption=caption), [])
            except FileError as error:
                note(f"the caption will stop {self.path}, unless its body provides for it. {error}")
        return width_check.fit_tables(options, tables, self)

    def widths(self, blocks: list[Block]) -> list[float]:
        """The width of each block of a table in points, when TeX sets it in this paper."""
        lengths = _probe(self, blocks)[1]
        return [lengths[f"block {i}"] for i in range(len(blocks))]

    def fonts(self, glyphs: Iterable[str]) -> tuple[Font, ...]:
        """The metrics of the paper's fonts, including the widths of these further glyphs.

        The glyphs may be macros that the author has defined.
        """
        paper = replace(self, glyphs=(*GLYPHS, *sorted(glyphs)))
        try:
            return _fonts(_probe(paper, [])[1], paper.glyphs)
        except TexError as error:
            named = ", ".join(paper.glyphs[len(GLYPHS) :])
            if undefined := re.fullmatch(r"Undefined control sequence (\S+)", error.fault):
                raise FileError(
                    f"the labels need {undefined[1]}, which {self.path} does not define. Define "
                    r"it before \begin{document}, or choose another symbol."
                ) from None
            raise FileError(
                f"TeX cannot set the labels' symbols {named} in a formula of {self.path}. {error} "
                "Correct the definition, or choose another symbol."
            ) from None

    def surroundings(self, floats: Mapping[str, int]) -> Surroundings:
        """What the tables must allow for in this paper, such as multicols or too many floats.

        `floats` gives the number of floats in each table that is being written, by the stem of its
        file name.
        """
        text = self.full_text
        names = [os.fsdecode(name) for name in _INPUT.findall(text)]
        inputs = frozenset(Path(name).name.removesuffix(".tex") for name in names)
        coming = floats.keys() if _COMPUTED_INPUT.search(text) else floats.keys() & inputs
        waiting = max(sum(floats[stem] for stem in coming), text.count(rb"\begin{table"))
        rare = set(self.rare)
        if "graphicx" in self.lacking:
            rare.add("graphicx")
        if waiting > _MAX_WAITING_FLOATS:
            rare.add("queue")
        if re.search(rb"multicols?\b", text):
            rare.add("multicols")
        in_frames = any(map(_INPUT.search, _FRAME.findall(text)))
        return Surroundings(frozenset(rare), inputs, in_frames)


def measure_paper(path: Path) -> tuple[Paper, Page]:
    """Run TeX on the main file of a paper, and give the paper and the measures of its page."""
    paper, lengths = _probe_with_any_engine(path)
    if _uses_command(paper.full_text.partition(rb"\begin{document}")[2], b"newgeometry"):
        note(
            f"{path} is measured before its \\newgeometry. For a table after that, give --width "
            "and --height."
        )

    def measure(name: str) -> Measure:
        short, long = lengths[f"{name} short"], lengths[f"{name} long"]
        growth = (long - short) / len(_SAMPLE_CAPTION) * _WORD_SPACE
        return Measure(lengths[f"{name} width"] - SPARE, short + lengths["0 baseline"], growth)

    fonts = _fonts(lengths, GLYPHS)
    return paper, Page(
        text=measure("text"),
        column=measure("column") if _has_two_columns(lengths) else None,
        height=lengths["height"] - SPARE,
        fonts=fonts,
        rules=lengths["0 one row"] - 2 * fonts[0].step,
        slides=bool(lengths["slides"]),
        short_titles=lengths["text titled"] < lengths["text long"],
        surroundings=paper.surroundings({}),
    )


def _fonts(lengths: dict[str, float], glyphs: Sequence[str]) -> tuple[Font, ...]:
    """The metrics of the font in each size of type, from the lengths that TeX has measured."""
    names = [glyph.translate(ALL_ZEROS) for glyph in glyphs]

    def font(size: int) -> Font:
        def length(name: str) -> float:
            return lengths[f"{size} {name}"]

        after_script = length("index") - length("text 0") - length("script 0")
        return Font(
            _SIZES[size],
            text={glyph: length(f"text {i}") for i, glyph in enumerate(names)},
            script={glyph: length(f"script {i}") for i, glyph in enumerate(names)},
            baseline=length("baseline"),
            step=(length("three rows") - length("one row")) / 2,
            turned=length("turned"),
            operator=length("relation")
            - 2 * length("text 0")
            - length(f"text {GLYPHS.index('=')}"),
            fraction=length("fraction") - length("script 0"),
            after_script=after_script,
        )

    return tuple(map(font, range(len(_SIZES))))


def _uses_command(text: bytes, command: bytes) -> bool:
    return bool(re.search(rb"\\" + command + rb"(?![a-zA-Z@])", text))


def _has_two_columns(lengths: dict[str, float]) -> bool:
    return lengths["column width"] < 0.6 * lengths["text width"]


def _probe_with_any_engine(path: Path) -> tuple[Paper, dict[str, float]]:
    """Measure a paper with the first TeX engine that can compile its preamble."""
    text = _read_main_file(path)
    program_line = _PROGRAM.search(text)
    preferred = program_line[1].decode().lower() if program_line else ""
    engines = sorted(tex_runner.ENGINES, key=lambda name: name != preferred)
    failures: list[TexError] = []
    for engine in tex_runner.installed_engines(engines, "--fit"):
        try:
            paper, lengths = _probe(Paper(path, text, engine), [])
        except _SampleError as error:
            raise FileError(
                f"cannot measure a table in {path}. {error} Give --width and --height."
            ) from None
        except TexError as error:
            failures.append(error)
            continue
        if _has_two_columns(lengths):
            return paper, lengths
        return _probe_after_title(paper) or (paper, lengths)
    failure = min(failures, key=_needs_other_engine)
    raise FileError(
        f"the preamble of {path} does not compile. {failure} Correct it, or give --width and "
        "--height."
    )


def _probe_after_title(paper: Paper) -> tuple[Paper, dict[str, float]] | None:
    """Measure a paper after its title if two columns begin there, and otherwise give None.

    The title is not always set first, because other classes lose their spacing after it.
    """
    commands = [r"\maketitle", r"\section{S}"]
    if _uses_command(paper.full_text, b"twocolumn"):
        commands.insert(0, r"\twocolumn")
    for command in commands:
        with suppress(TexError):
            titled, lengths = _probe(replace(paper, title=command), [])
            if _has_two_columns(lengths):
                return titled, lengths
    return None


def _needs_other_engine(error: TexError) -> bool:
    """Whether an error suggests that the paper is written for another TeX engine."""
    return bool(
        re.search(_NEEDS_OTHER_ENGINE[error.engine.lower()], f"{error.fault} {error.place}")
    )


def _probe(paper: Paper, blocks: list[Block]) -> tuple[Paper, dict[str, float]]:
    """Have TeX begin a paper, and measure its page, its fonts and these blocks of a table.

    The results are the paper with what was learnt about its packages, and the lengths in points
    under the names that the templates give them.
    """
    log = _run_probe(paper, blocks)
    lengths = dict(re.findall(r"^junker-tables: (.*)=(-?[0-9.]+)pt$", log, re.MULTILINE))
    if "height" not in lengths:
        raise TexError(Path(paper.engine).stem, "it ended before it came to a table")
    lacking = re.findall(r"^junker-tables lacks: (\w+)$", log, re.MULTILINE)
    rare = frozenset(re.findall(r"^junker-tables has: (\w+)$", log, re.MULTILINE))
    paper = replace(paper, lacking=tuple(lacking), rare=rare)
    return paper, {name: float(length) for name, length in lengths.items()}


def _run_probe(paper: Paper, blocks: list[Block]) -> str:
    """Run TeX on a copy of the paper with our measuring code, and give the log.

    A copy is needed because not every name of a file can be written in TeX.
    """
    path = paper.path
    job = path.stem if re.fullmatch(r"\w[\w .,()@=+-]*", path.stem) else "paper"
    cells = sum(block.lines.cells.size for block in blocks)
    seconds = limits.MAX_FIT_SECONDS * (1 + cells // _CELLS_IN_TIME)
    files = _probe_files(paper, blocks)
    files[f"{job}.aux"] = b""  # or TeX would read the author's
    with tempfile.TemporaryDirectory() as name:
        for file, content in files.items():
            Path(name, file).write_bytes(content)
        for folder in path.parent.glob("*/"):  # the preamble may write into one
            with suppress(OSError):
                Path(name, folder.name).mkdir()
        try:
            start = Path(name, _START)
            return tex_runner.run(paper.engine, start, path.absolute().parent, seconds, job)
        except TexError as error:
            # After the last measurement, a running head may fail for want of the paper's body.
            if "junker-tables: height=" in error.log:
                return error.log
            raise _error_for_author(error, paper) from None


def _probe_files(paper: Paper, blocks: list[Block]) -> dict[str, bytes]:
    """The content of each file that TeX reads in order to measure a paper, by its name."""
    context = {
        "sizes": _SIZES,
        "glyphs": paper.glyphs,
        "sample": _SAMPLE_CAPTION,
        "stretch": STRETCH,
        "title": paper.title,
        "caption": paper.caption,
        "blocks": blocks,
        "paper": _PAPER,
        "probe": _PROBE,
        "samples": _SAMPLES,
        "widths": _WIDTHS,
    }
    files = {_PAPER: paper.text}
    templates = {_START: "fit", _PROBE: "probe", _SAMPLES: "samples", _WIDTHS: "widths"}
    for file, template in templates.items():
        files[file] = "".join(fill(f"latex/{template}.tex.j2", None, **context)).encode()
    return files


def _error_for_author(error: TexError, paper: Paper) -> TexError:
    """Restate an error of TeX with the author's own file and line, in place of our copy's."""
    if error.file.endswith((_PROBE, _SAMPLES, _WIDTHS)):
        return _SampleError(error.engine, error.fault)
    file = str(paper.path) if error.file.endswith(_PAPER) else error.file.removeprefix("./")
    place = "" if file.endswith(_START) else error.place
    if missing := re.search(r"File `(.+)\.(?:sty|cls)' not found", error.fault):
        # TeX has looked ahead, into a later line.
        text = paper.text if error.file.endswith(_PAPER) else b""
        with suppress(JunkerError):
            text = text or read_bytes(paper.path.parent / file)
        if mention := re.search(rf"(?m)^[^%\n]*\b{re.escape(missing[1])}\b".encode(), text):
            place = f"line {len(text[: mention.end()].splitlines())}"
    return TexError(error.engine, error.fault, file, place)


def _read_main_file(path: Path) -> bytes:
    """The bytes of a paper's main file, with Unix line ends.

    Only UTF-16 and a byte order mark are converted. Other encodings stay as they are, since the
    preamble itself may declare them.
    """
    data = read_bytes(path)
    text = decode(data, str(path))
    if b"\0" in data or data.startswith(b"\xef\xbb\xbf"):
        data = text.encode()
    if not re.search(rb"\\(documentclass|input|include)\b", data):
        raise FileError(f"{path} has no \\documentclass. Give --fit the main file of the paper.")
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
