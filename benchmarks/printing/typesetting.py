"""The tables as a printer of 1896 might have set them, by LuaLaTeX. The first page is a verso."""

import random
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from junker_tables.book.axes import BasisAxis
from junker_tables.book.catalogue import key_of_number
from junker_tables.book.order import BOOK_WEIGHTS

from .rules import Rules, plain_rules, varied_rules
from .typefaces import Style, font_name
from .variations import Minus, Typography

FACING = range(79, 91)
USUAL = Typography()


class House(NamedTuple):
    """The habits of a printer, which hold for a whole book."""

    size: int  # in points; a table that would not fit takes less
    minus: str
    flush_right: bool
    verticals: bool
    horizontals: bool
    letter_alone: float  # how often "a)" has a line to itself
    typography: Typography


def typeset(
    tables: dict[int, list[list[str]]],
    style: Style,
    rng: random.Random,
    paper: tuple[float, float] = (23, 30),
    typography: Typography = USUAL,
) -> bytes:
    """Typeset tables as a PDF. `paper` is the width and the height of a page in cm."""
    house = House(
        size=rng.choice((8, 9, 9, 10)),
        minus=rng.choice(("−", "—")) + rng.choice((r"\kern.08em ", r"\kern.2em ")),
        flush_right=rng.random() < 0.4,
        verticals=style.rules,
        horizontals=rng.random() < 0.6 and style.rules,
        letter_alone=rng.choice((0, 0.3, 0.8)),
        typography=typography,
    )
    if minus := typography.minus:
        house = house._replace(minus=_minus(minus), flush_right=house.flush_right or minus.at_edge)
    if ruling := typography.ruling:
        house = house._replace(horizontals=ruling.horizontals and style.rules)
    settings = {
        "face": font_name(style),
        "paperW": f"{paper[0]}cm",
        "paperH": f"{paper[1]}cm",
        "ratio": rng.choice((80, 90, 100)),  # a fraction's numerals, in per cent of the others
        "gap": f"{rng.uniform(0.3, 0.5) + (0 if style.rules else 0.15):.2f}em",
        "ruleW": f"{rng.uniform(0.3, 0.6):.2f}pt",
        "descent": 0.18 if style.old_style else 0.02,
    }
    lines = [rf"\def\{name}{{{value}}}" for name, value in settings.items()]
    lines.append(Path(__file__).with_name("preamble.tex").read_text(encoding="utf-8"))
    if gaps := typography.gaps:
        padding = 0.2 if house.horizontals else 0.55  # without rules, space must part the rows
        lines.append(rf"\spacefractions{{{gaps.above}em}}{{{gaps.below}em}}{{{padding}em}}")
    lines.append(rf"\begin{{document}}\setcounter{{page}}{{{2 * rng.randrange(220, 240)}}}")
    weight = None
    for number, cells in sorted(tables.items()):
        key = key_of_number(number)
        if key.weight != weight and (key.kind == "a" or number not in FACING):
            lines.append(_title(key.weight, rng))
        weight = key.weight
        lines.append(_table(number, cells, house, rng))
    return _run("%\n".join([*lines, r"\end{document}"]))


def _minus(minus: Minus) -> str:
    sign = rf"\raise{minus.rise}em\hbox{{{minus.sign}}}\kern{minus.gap}em "
    return rf"\kern-.12em{sign}\hfill " if minus.at_edge else sign


def _title(weight: tuple[int, ...], rng: random.Random) -> str:
    degrees = [degree for degree in weight if degree]
    sort = ("symmetrischen", "zweireihigen", "dreireihigen", "vierreihigen")[len(degrees) - 1]
    formula = ", ".join(rf"$p_{{\I{i}}}=\hbox{{{n}}}$" for i, n in enumerate(degrees, start=1))
    heading = f"{BOOK_WEIGHTS.index(weight) + 1}. Die {sort} Functionen vom Gewicht {formula}."
    return rf"\title{{{heading}}}" + (r"\prose" if rng.random() < 0.3 else "{}")


def _table(number: int, cells: list[list[str]], house: House, rng: random.Random) -> str:
    key = key_of_number(number)
    rows, columns = (
        [_label(text) for text in BasisAxis(basis, key.weight).labels("junker", "latex")]
        for basis in (key.row_basis, key.column_basis)
    )
    stubs = [r"$\Sigma$" if key.kind in "cdef" else "", *rows]
    if number in FACING:
        middle = len(columns) // 2
        left = _grid(stubs, columns, cells, slice(middle), house, rng)
        right = _grid([], columns, cells, slice(middle, None), house, rng)
        placing = rf"\facing{{{key.kind})}}{{Nr.}}{{{number}.}}"
    else:
        left, right = _grid(stubs, columns, cells, slice(None), house, rng), r"\vbox{}"
        between = r"\cr " if rng.random() < house.letter_alone else r"\quad "
        turning, command = house.typography.turning, r"\single"
        if turning and rng.random() < turning.share:
            command = rf"\sideways{{{rng.choice(turning.angles)}}}"
        placing = rf"{command}{{{key.kind}){between}Nr. {number}.}}"
    labels = "".join(rf"\L{{{label}}}" for label in columns)
    tries = [rf"\try{{{house.size}}}\turnedfalse"] if len(columns) < 17 else []
    tries += [rf"\try{{{size}}}\turnedtrue" for size in range(house.size, 6, -1)]
    boxes = rf"\def\tables{{\labels{{{labels}}}\global\setbox0{left}\global\setbox2{right}}}"
    return rf"{boxes}\fitsfalse{''.join(tries)}\fit{placing}"


def _grid(
    stubs: list[str],
    columns: list[str],
    cells: list[list[str]],
    part: slice,
    house: House,
    rng: random.Random,
) -> str:
    """The TeX of some columns of a table.

    The struts go by whole rows, so that the rows of facing pages stand level.
    """
    labels = columns[part]
    vertical, horizontal = _rules(len(cells), len(labels), house, rng)
    starts = [rf"\kern.4em {stub}\hfil\kern.4em{vertical[1]}" for stub in stubs]
    starts = starts or [""] * (len(cells) + 1)
    after = "" if house.flush_right else r"\hfil"
    template, head = rf"{vertical[0]}##", rf"\head{starts[0]}"
    for label, rule in zip(labels, vertical[2:], strict=True):
        template += rf"&\hfil\kern\gap\relax##\kern\gap{after}{rule}"
        head += rf"&\C{{{label}}}{rule}"
    lines = [template, head]
    for start, row in zip(starts[1:], cells, strict=True):
        strut = r"\tall" if any("/" in cell for cell in row) else r"\low"
        lines.append("&".join([strut + start, *(_entry(c, house, rng) for c in row[part])]))
    body = "".join(f"{line}\\cr\n{rule}" for line, rule in zip(lines, horizontal, strict=True))
    return rf"\vbox{{\offinterlineskip\halign{{{body}}}}}"


def _rules(rows: int, columns: int, house: House, rng: random.Random) -> Rules:
    if house.verticals and house.typography.ruling:
        return varied_rules(rows, columns, house.typography.ruling, rng)
    return plain_rules(rows, columns, house.verticals, house.horizontals)


def _label(latex: str) -> str:
    """Respell a label for the old print.

    The indices take the numerals of the typeface, and the sign of summation is in the corner.
    """
    return "$" + re.sub(r"\d+", r"{\\I{\g<0>}}", latex.replace(r"\Sigma", "")) + "$"


def _entry(cell: str, house: House, rng: random.Random) -> str:
    sign = house.minus if cell.startswith("-") else ""
    top, _, bottom = cell.removeprefix("-").partition("/")
    if not bottom:
        return sign + top
    bar = house.typography.bar
    is_lost = bar.lost > 0 and rng.random() < bar.lost
    stroke = rf"\kern{bar.weight}pt" if is_lost else rf"\hrule height{bar.weight}pt"
    return rf"{sign}\F{{{top}}}{{{bottom}}}{{{stroke}}}"


def _run(source: str) -> bytes:
    if not shutil.which("lualatex"):
        raise FileNotFoundError(
            "lualatex is missing. Run: apt-get install texlive-luatex texlive-latex-recommended"
        )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "book.tex").write_text(source, encoding="utf-8")
        command = ["lualatex", "-interaction=nonstopmode", "-halt-on-error", "book.tex"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        if done.returncode:
            raise RuntimeError(f"lualatex failed:\n{done.stdout[-1500:]}")
        if overflow := re.search(r"Overfull .*", done.stdout):
            raise ValueError(f"the paper is too small: {overflow[0]}")
        return Path(folder, "book.pdf").read_bytes()
