"""Asking TeX for an author's page: it begins their document, and measures samples in a float."""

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
from junker_tables.publish import tex_runner
from junker_tables.publish.width_check import confirmed
from junker_tables.render.latex import own_caption
from junker_tables.render.latex_blocks import Block
from junker_tables.render.latex_metrics import ALL_ZEROS, GLYPHS, STRETCH, Font
from junker_tables.render.options import Options
from junker_tables.render.page import SPARE, Measure, Page, Surroundings
from junker_tables.render.templates import fill
from junker_tables.textio.decoding import decode, read_bytes
from junker_tables.textio.notes import note

_SIZES = r"\normalsize", r"\small", r"\footnotesize"
_START, _PAPER, _PROBE, _SAMPLES, _WIDTHS = (
    f"junker-tables-{name}.tex" for name in ("start", "paper", "probe", "samples", "widths")
)
_WANTS_ANOTHER = {  # the words by which a fault shows that this is not the paper's engine
    "pdflatex": r"(?i)lua|xe.?.?tex|fontspec|unicode",
    "lualatex": r"(?i)xe.?.?tex|pdf.?.?tex|\\pdf",
    "xelatex": r"(?i)lua|pdf.?.?tex|\\pdf",
}
_INPUT = re.compile(rb"\\(?:input|include|subfile)\b\s*\{?([^\s{}\\]+)")
_COMPUTED_INPUT = re.compile(rb"\\input\s*\{[^{}\s]*[\\#]")  # as in a loop over tables
_FRAME = re.compile(rb"\\begin\{frame\}.*?\\end\{frame\}|\\frame\b.*?\n\s*\n", re.DOTALL)
_MOST_FLOATS = 30  # that may wait unwatched; LaTeX holds 52, and one table may bring 20 more
_PROGRAM = re.compile(rb"%\s*!\s*tex\s+(?:ts-)?program\s*=\s*(\w+)", re.IGNORECASE)
_SAMPLE = (
    "Junker's Nr.~90, weight (3,3), kind f: monomial functions in terms of products of sums. " * 5
)
_CELLS_IN_TIME = 50_000  # that TeX sets within the seconds that it gets for the preamble
_WORD_SPACE = 1.15  # a caption may break less well than the sample


class _Unmeasured(tex_runner.TexError):
    """The paper has begun, but our samples fail in it."""


@dataclass(frozen=True)
class Paper:
    """An author's main file, and how it is to be run."""

    path: Path
    text: bytes
    engine: str
    title: str = ""  # the command that sets it, if it has to come first
    caption: str = ""  # one of the author's own, which is to be tried
    lacking: tuple[str, ...] = ()  # of the packages that tables may need
    rare: frozenset[str] = frozenset()  # the surroundings that its packages make
    glyphs: tuple[str, ...] = GLYPHS  # that TeX is to measure

    @property
    def whole(self) -> bytes:
        """Its text without comments, and each file that it plainly names after that name."""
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
        if caption := own_caption(options):
            try:
                _probed(replace(self, caption=caption), [])
            except FileError as error:
                note(f"the caption will stop {self.path}, unless its body provides for it. {error}")
        return confirmed(options, tables, self)

    def widths(self, blocks: list[Block]) -> list[float]:
        found = _probed(self, blocks)[1]
        return [found[f"block {i}"] for i in range(len(blocks))]

    def fonts(self, glyphs: Iterable[str]) -> tuple[Font, ...]:
        """They also know the widths of these glyphs, which may be the author's own macros."""
        paper = replace(self, glyphs=(*GLYPHS, *sorted(glyphs)))
        try:
            return _fonts(_probed(paper, [])[1], paper.glyphs)
        except tex_runner.TexError as error:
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
        """`floats` has their number for each table that is being written, by its stem."""
        text = self.whole
        names = [os.fsdecode(name) for name in _INPUT.findall(text)]
        inputs = frozenset(Path(name).name.removesuffix(".tex") for name in names)
        coming = floats.keys() if _COMPUTED_INPUT.search(text) else floats.keys() & inputs
        waiting = max(sum(floats[stem] for stem in coming), text.count(rb"\begin{table"))
        rare = {*self.rare, *({"graphicx"} & {*self.lacking})}
        if waiting > _MOST_FLOATS:
            rare.add("queue")
        if re.search(rb"multicols?\b", text):
            rare.add("multicols")
        in_frames = any(map(_INPUT.search, _FRAME.findall(text)))
        return Surroundings(frozenset(rare), inputs, in_frames)


def measure_paper(path: Path) -> tuple[Paper, Page]:
    paper, found = _measurements(path)
    if _uses(paper.whole.partition(rb"\begin{document}")[2], b"newgeometry"):
        note(
            f"{path} is measured before its \\newgeometry. For a table after that, give --width "
            "and --height."
        )

    def measure(name: str) -> Measure:
        short, long = found[f"{name} short"], found[f"{name} long"]
        growth = (long - short) / len(_SAMPLE) * _WORD_SPACE
        return Measure(found[f"{name} width"] - SPARE, short + found["0 baseline"], growth)

    fonts = _fonts(found, GLYPHS)
    return paper, Page(
        text=measure("text"),
        column=measure("column") if _has_two_columns(found) else None,
        height=found["height"] - SPARE,
        fonts=fonts,
        rules=found["0 one row"] - 2 * fonts[0].step,
        slides=bool(found["slides"]),
        short_titles=found["text titled"] < found["text long"],
        surroundings=paper.surroundings({}),
    )


def _fonts(found: dict[str, float], glyphs: Sequence[str]) -> tuple[Font, ...]:
    names = [glyph.translate(ALL_ZEROS) for glyph in glyphs]

    def font(size: int) -> Font:
        def get(name: str) -> float:
            return found[f"{size} {name}"]

        after = get("index") - get("text 0") - get("script 0")
        return Font(
            _SIZES[size],
            text={glyph: get(f"text {i}") for i, glyph in enumerate(names)},
            script={glyph: get(f"script {i}") for i, glyph in enumerate(names)},
            baseline=get("baseline"),
            step=(get("three rows") - get("one row")) / 2,
            turned=get("turned"),
            operator=get("relation") - 2 * get("text 0") - get(f"text {GLYPHS.index('=')}"),
            fraction=get("fraction") - get("script 0"),
            after_script=after,
        )

    return tuple(map(font, range(len(_SIZES))))


def _uses(text: bytes, command: bytes) -> bool:
    return bool(re.search(rb"\\" + command + rb"(?![a-zA-Z@])", text))


def _has_two_columns(found: dict[str, float]) -> bool:
    return found["column width"] < 0.6 * found["text width"]


def _measurements(paper: Path) -> tuple[Paper, dict[str, float]]:
    text, failures = _source(paper), list[tex_runner.TexError]()
    wish = match[1].decode().lower() if (match := _PROGRAM.search(text)) else ""
    for engine in tex_runner.installed(
        sorted(tex_runner.ENGINES, key=lambda name: name != wish), "--fit"
    ):
        try:
            found = _probed(Paper(paper, text, engine), [])
        except tex_runner.TexError as error:
            failures.append(error)
            if isinstance(error, _Unmeasured):
                break
            continue
        # Some classes turn to two columns only with the title. Others lose their spacing there.
        titles = [r"\twocolumn"] * _uses(found[0].whole, b"twocolumn")
        titles += [r"\maketitle", r"\section{S}"]
        for title in () if _has_two_columns(found[1]) else titles:
            with suppress(tex_runner.TexError):
                titled = _probed(Paper(paper, text, engine, title), [])
                if _has_two_columns(titled[1]):
                    return titled
        return found
    if isinstance(failure := failures[-1], _Unmeasured):
        raise FileError(f"cannot measure a table in {paper}. {failure} Give --width and --height.")
    failure = min(failures, key=_wants_another_engine)
    raise FileError(
        f"the preamble of {paper} does not compile. {failure} Correct it, or give --width and "
        "--height."
    )


def _wants_another_engine(error: tex_runner.TexError) -> bool:
    return bool(re.search(_WANTS_ANOTHER[error.engine.lower()], f"{error.fault} {error.place}"))


def _probed(author: Paper, blocks: list[Block]) -> tuple[Paper, dict[str, float]]:
    """TeX reads a copy, since not every name of a file can be written in TeX."""
    paper, engine = author.path, author.engine
    job = paper.stem if re.fullmatch(r"\w[\w .,()@=+-]*", paper.stem) else "paper"
    context = {"sizes": _SIZES, "glyphs": author.glyphs, "sample": _SAMPLE, "stretch": STRETCH}
    context |= {"title": author.title, "paper": _PAPER, "probe": _PROBE, "samples": _SAMPLES}
    context |= {"blocks": blocks, "caption": author.caption, "widths": _WIDTHS}
    cells = sum(block.lines.cells.size for block in blocks)
    seconds = limits.MAX_FIT_SECONDS * (1 + cells // _CELLS_IN_TIME)
    files = {_PAPER: author.text, f"{job}.aux": b""}  # or TeX would read the author's
    templates = {_START: "fit", _PROBE: "probe", _SAMPLES: "samples", _WIDTHS: "widths"}
    for file, template in templates.items():
        files[file] = "".join(fill(f"latex/{template}.tex.j2", None, **context)).encode()
    with tempfile.TemporaryDirectory() as name:
        for file, content in files.items():
            Path(name, file).write_bytes(content)
        for folder in paper.parent.glob("*/"):  # the preamble may write into one
            with suppress(OSError):
                Path(name, folder.name).mkdir()
        try:
            log = tex_runner.run(engine, Path(name, _START), paper.absolute().parent, seconds, job)
        except tex_runner.TexError as error:
            # After the last measure, a running head may fail for want of the paper's body.
            if "junker-tables: height=" not in (log := error.log):
                raise _as_the_authors(error, author) from None
    found = dict(re.findall(r"^junker-tables: (.*)=(-?[0-9.]+)pt$", log, re.MULTILINE))
    if "height" not in found:
        raise tex_runner.TexError(Path(engine).stem, "it ended before it came to a table")
    lacking = re.findall(r"^junker-tables lacks: (\w+)$", log, re.MULTILINE)
    rare = frozenset(re.findall(r"^junker-tables has: (\w+)$", log, re.MULTILINE))
    author = replace(author, lacking=tuple(lacking), rare=rare)
    return author, {name: float(length) for name, length in found.items()}


def _as_the_authors(error: tex_runner.TexError, author: Paper) -> tex_runner.TexError:
    if error.file.endswith((_PROBE, _SAMPLES, _WIDTHS)):
        return _Unmeasured(error.engine, error.fault)
    file = str(author.path) if error.file.endswith(_PAPER) else error.file.removeprefix("./")
    place = "" if file.endswith(_START) else error.place
    if missing := re.search(r"File `(.+)\.(?:sty|cls)' not found", error.fault):
        # TeX has looked ahead, into a later line.
        text = author.text if error.file.endswith(_PAPER) else b""
        with suppress(JunkerError):
            text = text or read_bytes(author.path.parent / file)
        if found := re.search(rf"(?m)^[^%\n]*\b{re.escape(missing[1])}\b".encode(), text):
            place = f"line {len(text[: found.end()].splitlines())}"
    return tex_runner.TexError(error.engine, error.fault, file, place)


def _source(paper: Path) -> bytes:
    """Its bytes stay as they are, since the preamble itself may name their code page."""
    data = read_bytes(paper)
    text = decode(data, str(paper))
    if b"\0" in data or data.startswith(b"\xef\xbb\xbf"):
        data = text.encode()
    if not re.search(rb"\\(documentclass|input|include)\b", data):
        raise FileError(f"{paper} has no \\documentclass. Give --fit the main file of the paper.")
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
