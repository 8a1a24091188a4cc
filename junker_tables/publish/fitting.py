"""Asking TeX for an author's page: it reads their preamble, and measures samples in a float."""

import re
import tempfile
from contextlib import suppress
from pathlib import Path

from junker_tables import limits
from junker_tables.errors import FileError
from junker_tables.publish import tex
from junker_tables.render.latex_metrics import GLYPHS, STRETCH, Font
from junker_tables.render.page import Measure, Page
from junker_tables.render.templates import fill
from junker_tables.textio.decoding import decode, read_bytes

_SIZES = r"\normalsize", r"\small", r"\footnotesize"
_BODY = re.compile(rb"^(?:[^%\\\n]|\\.)*?(\\begin\s*\{document\})", re.MULTILINE)
_PROGRAM = re.compile(rb"%\s*!\s*tex\s+(?:ts-)?program\s*=\s*(\w+)", re.IGNORECASE)
_SAMPLE = (
    "Junker's Nr.~90, weight (3,3), kind f: monomial functions in terms of products of sums. " * 5
)
_SPARE = 1.0  # for the rounding of many small widths
_WORD_SPACE = 1.15  # a caption may break less well than the sample


def measured_page(paper: Path) -> Page:
    found = _measurements(paper)

    def measure(name: str) -> Measure:
        short, long = found[f"{name} short"], found[f"{name} long"]
        growth = (long - short) / len(_SAMPLE) * _WORD_SPACE
        return Measure(found[f"{name} width"] - _SPARE, short + found["0 baseline"], growth)

    def font(size: int) -> Font:
        def get(name: str) -> float:
            return found[f"{size} {name}"]

        after = get("index") - get("text 0") - get("script 0")
        return Font(
            _SIZES[size],
            text={glyph: get(f"text {i}") for i, glyph in enumerate(GLYPHS)},
            script={glyph: get(f"script {i}") for i, glyph in enumerate(GLYPHS)},
            baseline=get("baseline"),
            step=(get("three rows") - get("one row")) / 2,
            turned=get("turned"),
            operator=get("relation") - 2 * get("text 0") - get(f"text {GLYPHS.index('=')}"),
            fraction=get("fraction") - get("script 0"),
            after_script=after,
        )

    fonts = tuple(map(font, range(len(_SIZES))))
    return Page(
        text=measure("text"),
        column=measure("column") if _has_two_columns(found) else None,
        height=found["height"] - _SPARE,
        fonts=fonts,
        rules=found["0 one row"] - 2 * fonts[0].step,
        slides=bool(found["slides"]),
    )


def _has_two_columns(found: dict[str, float]) -> bool:
    return found["column width"] < 0.6 * found["text width"]


def _measurements(paper: Path) -> dict[str, float]:
    preamble, faults = _preamble(paper), []
    wish = match[1].decode().lower() if (match := _PROGRAM.search(preamble)) else ""
    for engine in tex.installed(sorted(tex.ENGINES, key=lambda name: name != wish), "--fit"):
        try:
            found = _probed(engine, preamble, paper, title=False)
        except tex.TexError as fault:
            faults.append(fault)
            if re.search("(?i)lua|xe.?.?tex|fontspec|unicode", str(fault)):
                continue
            break
        # Some classes turn to two columns only with the title. Others lose their spacing there.
        with suppress(tex.TexError):
            if not _has_two_columns(found):
                titled = _probed(engine, preamble, paper, title=True)
                return titled if _has_two_columns(titled) else found
        return found
    raise FileError(
        f"the preamble of {paper} does not compile. {faults[0]} Correct it, or give --width and "
        "--height."
    )


def _probed(engine: str, preamble: bytes, paper: Path, title: bool) -> dict[str, float]:
    context = {"sizes": _SIZES, "glyphs": GLYPHS, "sample": _SAMPLE, "stretch": STRETCH}
    probe = "".join(fill("latex/probe.tex.j2", None, title=title, **context))
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "junker-tables-probe.tex")
        source.write_bytes(preamble + b"\n" + probe.encode())
        log = tex.run(engine, source, paper.absolute().parent, limits.MAX_FIT_SECONDS)
    found = dict(re.findall(r"^junker-tables: (.*)=(-?[0-9.]+)pt$", log, re.MULTILINE))
    if "height" not in found:
        raise tex.TexError("TeX ended before it came to a table.")
    return {key: float(value) for key, value in found.items()}


def _preamble(paper: Path) -> bytes:
    """Its bytes stay as they are, since the preamble itself may name their code page."""
    data = read_bytes(paper)
    text = decode(data, str(paper))
    if b"\0" in data or data.startswith(b"\xef\xbb\xbf"):
        data = text.encode()
    data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not re.search(rb"\\(documentclass|input)\b", data):
        raise FileError(f"{paper} has no \\documentclass. Give --fit the main file of the paper.")
    return data[: body.start(1)] if (body := _BODY.search(data)) else data
