"""The default fragments in the papers that people write: surroundings against sizes of table.

Each paper must compile, define its labels and print every row. If it also did so with the fragments
of the first release, which is taken from the history, it may not have grown by a page.
"""

import io
import re
import subprocess
import sys
import tarfile
import unicodedata
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from tex import compiled, paper, text_of

from junker_tables.cli.main import run
from support import ROOT, needs

pytestmark = needs("pdflatex", "pdftotext")

FIRST_RELEASE = "ea1372c"
TABLES = {
    "small": ["nr-030"],
    "wide": ["nr-066"],
    "cut": ["nr-076"],  # into two floats
    "long": ["nr-090"],
    "huge": [f"w4-4-{kind}" for kind in "abcdef"],
    "book": [f"nr-{number:03}" for number in range(1, 109)],
}
USUAL = "small wide cut long book"
EVERY = f"{USUAL} huge"
FEW = "small wide cut long"
UNCUT = "small wide long"
TEXT = "Some words of a paper go here. " * 12 + "\n\n"
TITLE = r"\title{T}\author{A}\maketitle "
# A box or a slide cannot break, so its page has to hold all that is put into it.
TALL = r"\usepackage[paperheight=70in,textwidth=400pt,vmargin=1in]{geometry}"


class Surroundings(NamedTuple):
    """`first` names the tables that the first release could set there.

    Any other stopped TeX, vanished, or ran across the neighbouring column or off the paper.
    """

    preamble: str = ""
    around: str = "%s"
    kind: str = "article"
    options: str = ""
    tables: str = USUAL
    first: str = EVERY

    def source(self, folder, stems):
        inputs = "".join(f"\\input{{{folder.as_posix()}/{stem}.tex}}\n" for stem in stems)
        source = paper(
            self.around % f"{TEXT}{inputs}\n{TEXT}", self.options, self.preamble, self.kind
        )
        return source.replace("amssymb,", "") if self.kind == "acmart" else source


def using(packages, options="", **rest):
    return Surroundings(rf"\usepackage[{options}]{{{packages}}}", **rest)


def inside(environment, arguments="", preamble="", **rest):
    around = rf"{TEXT}\begin{{{environment}}}{arguments}%s\end{{{environment}}}"
    return Surroundings(preamble, around, **rest)


def box(environment, arguments="", preamble=""):
    """No release could put a float there."""
    return inside(environment, arguments, preamble, tables="long")


def in_multicols(around, preamble="", tables=FEW):
    around = rf"\begin{{multicols}}{{2}}{TEXT}{around}{TEXT}\end{{multicols}}"
    return Surroundings(r"\usepackage{multicol}" + preamble, around, tables=tables, first="")


def in_two_columns(around, preamble="", tables="long"):
    return Surroundings(preamble, around, options="twocolumn", tables=tables, first="")


def journal(kind, options="", **rest):
    return Surroundings(around=TITLE + "%s", kind=kind, options=options, **rest)


SURROUNDINGS = {
    "article": Surroundings(tables=EVERY),
    "11pt": Surroundings(options="11pt"),
    "12pt": Surroundings(options="12pt"),
    "narrow margins": using("geometry", "a4paper,margin=2cm"),
    "double spacing": using("setspace", "doublespacing"),
    "book": Surroundings(around=r"\chapter{One}%s", kind="book"),
    "hyperref": using("hyperref,cleveref"),
    "hypcap": Surroundings(r"\usepackage{hyperref}\usepackage[all]{hypcap}", first=UNCUT),
    # What SIAM's class loads. TeX Live does not have it.
    "siam": Surroundings(
        r"\usepackage[hypertexnames=false]{hyperref}\usepackage[all]{hypcap}"
        r"\usepackage{float,cleveref}\setlength{\textwidth}{5.125in}\setlength{\textheight}{8.25in}",
        first=UNCUT,
    ),
    "caption": using("caption,subcaption,hyperref"),
    "floatrow": using("floatrow"),
    "placeins": using("placeins", "section", around=r"\section{One}%s\section{Two}"),
    "endfloat": using("endfloat"),
    "array": using("array,tabularx,colortbl"),
    "babel": using("babel", "ngerman"),
    "old allocation": using("elocalloc"),
    "landscape": inside("landscape", "", r"\usepackage{pdflscape}", tables=EVERY),
    "center": inside("center"),
    "list": inside("itemize", r"\item "),
    "framed": box("framed", "", r"\usepackage{framed}"),
    "mdframed": box("mdframed", "", r"\usepackage{mdframed}"),
    "breakable tcolorbox": box("tcolorbox", "[breakable]", r"\usepackage[breakable]{tcolorbox}"),
    "tcolorbox": box("tcolorbox", "", r"\usepackage{tcolorbox}" + TALL),
    "minipage": box("minipage", r"{\linewidth}", TALL),
    "multicols": inside("multicols", "{2}", r"\usepackage{multicol}", first=""),
    "multicols*": inside("multicols*", "{3}", r"\usepackage{multicol}", first=""),
    "group in multicols": in_multicols(r"{\small %s}", tables=f"{FEW} huge"),
    "center in multicols": in_multicols(r"\begin{center}%s\end{center}"),
    "list in multicols": in_multicols(r"\begin{enumerate}\item %s\end{enumerate}"),
    "landscape in multicols": in_multicols(
        r"\begin{landscape}%s\end{landscape}", r"\usepackage{lscape}"
    ),
    "hypcap in multicols": in_multicols("%s", r"\usepackage{hyperref}\usepackage[all]{hypcap}"),
    "group in two columns": in_two_columns(r"{\small %s}", tables="long huge"),
    "caption in two columns": in_two_columns("%s", r"\usepackage{caption,hyperref}"),
    "floatrow in two columns": in_two_columns("%s", r"\usepackage{floatrow}"),
    "endfloat in two columns": in_two_columns("%s", r"\usepackage{endfloat}"),
    "box in two columns": in_two_columns(r"\begin{minipage}{\textwidth}%s\end{minipage}", TALL),
    "group in revtex": Surroundings(
        around=TITLE + r"{\small %s}", kind="revtex4-2", options="reprint", tables="huge", first=""
    ),
    "makeatletter": Surroundings(
        r"\makeatletter\newcommand\my@name{Junker}", r"%s\my@name", tables=FEW
    ),
    "paracol": inside("paracol", "{2}", r"\usepackage{paracol}", tables=UNCUT, first="small"),
    "twocolumn": Surroundings(options="twocolumn", first="small"),
    # lscape puts a second column beside the paper, be it text or table.
    "twocolumn landscape": inside(
        "landscape", "", r"\usepackage{lscape}", options="twocolumn", tables=UNCUT, first="small"
    ),
    "amsart": journal("amsart"),
    "llncs": journal("llncs"),
    "scrartcl": journal("scrartcl"),
    "memoir": journal("memoir"),
    "elsarticle": journal("elsarticle", "review"),
    "elsarticle 5p": journal("elsarticle", "5p", first="small"),
    "IEEEtran": journal("IEEEtran", first="small"),
    "acmart": journal("acmart", "acmsmall"),
    "acmart sigconf": journal("acmart", "sigconf", first="small"),
    "revtex preprint": journal("revtex4-2", "preprint"),
    "revtex reprint": journal("revtex4-2", "reprint", first="small"),
    "beamer": Surroundings(
        around=r"\begin{frame}[allowframebreaks]%s\end{frame}",
        kind="beamer",
        tables="small long",
        first="small",
    ),
    "between frames": Surroundings(kind="beamer", tables="small long", first="small"),
    "poster": inside(
        "frame",
        "",
        r"\geometry{paperheight=70in}",
        kind="beamer",
        first="small wide cut",
        tables="small wide cut long",
    ),
}
QUICK = {
    "article": "small long",
    "hypcap": "cut long",
    "landscape": "long",
    "framed": "long",
    "minipage": "long",
    "multicols": "small long",
    "twocolumn": "wide long",
    "endfloat": "long",
}
MATRIX = [
    pytest.param(name, size, marks=[] if size in QUICK.get(name, "") else [pytest.mark.sweep])
    for name, place in SURROUNDINGS.items()
    for size in place.tables.split()
]


def generating(folder, *options):
    return ["generate", "--format", "latex", "--out", str(folder), *options]


BOOK_AND_BEYOND = "--weight", "6", "--weight", "4,4"


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ours")
    assert run(generating(folder, *BOOK_AND_BEYOND)) == 0
    return folder / "latex"


@pytest.fixture(scope="module")
def first_release(tmp_path_factory):
    """Writes fragments with it, and gives their folder."""
    source = tmp_path_factory.mktemp("release")
    command = ["git", "-C", ROOT, "archive", FIRST_RELEASE, "junker_tables", "templates"]
    try:
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs git and the history, for commit {FIRST_RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        for member in filter(tarfile.TarInfo.isfile, files):
            (source / member.name).parent.mkdir(parents=True, exist_ok=True)
            (source / member.name).write_bytes(files.extractfile(member).read())

    @cache
    def written(*options):
        folder = tmp_path_factory.mktemp("first")
        program = [sys.executable, "-m", "junker_tables", *generating(folder, *options)]
        subprocess.run(program, cwd=source, capture_output=True, check=True)
        return folder / "latex"

    return written


def glyphs(text):
    """Letters and digits only, which read the same in every font."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKC", text))


def groups_of_rows(fragment):
    """As they must stand in the PDF, where an exponent precedes an index. No page parts a group."""
    groups = re.findall(r"(?:^\$.*\n)+", fragment, re.M)
    ordered = (re.sub(r"_(\{\w+\}|\w)\^(\w)", r"\2\1", group) for group in groups)
    return [glyphs(re.sub(r"\\[A-Za-z]+", "", group)) for group in ordered]


def missing(fragment, pages):
    printed, groups = glyphs("".join(pages)), Counter(groups_of_rows(fragment))
    assert groups.total() >= fragment.count(r"\bottomrule") > 0
    return [group for group, count in groups.items() if printed.count(group) < count][:3]


def pages_of(place, folder, stems):
    """The paper must be free of errors."""
    for old in Path().glob("paper.*"):
        old.unlink()
    log = compiled(place.source(folder, stems), passes=1)
    assert re.findall(r"^! .*|.*same identifier.*", log, re.M)[:3] == [], folder
    return text_of("paper.pdf", "-raw").split("\f")[:-1]


@pytest.mark.parametrize(("name", "size"), MATRIX)
def test_a_paper_compiles_whole_and_no_longer(name, size, ours, request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    place, stems = SURROUNDINGS[name], TABLES[size]
    pages = pages_of(place, ours, stems)
    text = "".join((ours / f"{stem}.tex").read_text() for stem in stems)
    assert missing(text, pages) == []

    labels = dict(
        re.findall(r"\\newlabel\{junker:([\w-]+)\}\{\{(.*?)\}", Path("paper.aux").read_text())
    )
    assert set(labels) == {stem.removeprefix("nr-").lstrip("0") for stem in stems}
    assert len(set(labels.values())) == len(stems)

    if size in place.first:
        first = request.getfixturevalue("first_release")(*BOOK_AND_BEYOND)
        assert len(pages) <= len(pages_of(place, first, stems))


@pytest.mark.sweep
@pytest.mark.parametrize("style", ["table", "equations"])
@pytest.mark.parametrize("notation", ["junker", "modern"])
def test_what_floated_floats_and_what_did_not_does_not(cli, first_release, style, notation):
    """So the tables of the matrix stand for the others: a box takes no float, a column does."""
    weights = "7 8,0 9,0 10,0 7,1 1,5 2,4 1,1,1 2,1,1 2,2,1 3,1,1 4,1,1 1,1,1,1 2,1,1,1"
    options = ["--style", style, "--notation", notation]
    options += [word for weight in weights.split() for word in ("--weight", weight)]
    assert cli(*generating("ours", *options)).status == 0

    def long(folder):
        return {path.name for path in folder.iterdir() if r"\begin{longtable}" in path.read_text()}

    assert long(Path("ours/latex")) == long(first_release(*options)) != set()


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["twocolumn", "multicols", "hypcap", "endfloat", "revtex reprint"])
def test_a_table_of_more_pieces_than_latex_has_floats(cli, name):
    assert cli(*generating(".", "--weight", "4,4", "--kind", "f", "--two-column")).status == 0
    text = Path("latex/w4-4-f.tex").read_text()
    assert text.count(r"\begin{table*}") > 52
    assert missing(text, pages_of(SURROUNDINGS[name], Path("latex"), ["w4-4-f"])) == []


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["article", "twocolumn", "multicols", "between frames"])
@pytest.mark.parametrize("at", [r"\makeatletter", r"\makeatother"])
def test_a_fragment_leaves_catcodes_and_definitions_as_it_found_them(cli, name, at):
    """Of every command that it names. The lists of free and of waiting floats are variables."""
    assert cli(*generating(".", "--number", "30,76,90")).status == 0
    paths = sorted(Path("latex").iterdir())
    text = "".join(path.read_text() for path in paths)
    names = set(re.findall(r"\\([A-Za-z@]+)", text)) | {"table", "endtable", "fnum@table"}
    names -= {"@freelist", "@deferlist", "junkercontinued"}  # the last is for the author to renew
    state = "".join(
        rf"\ifcsname {name}\endcsname\immediate\write9{{\expandafter\meaning\csname {name}"
        "\\endcsname}\\fi\n"
        for name in sorted(names)
    )
    state += "".join(rf"\immediate\write9{{\the\catcode{code}}}" for code in range(128))
    before, after = (
        rf"\immediate\openout9={file}.txt {state}\immediate\closeout9 " for file in ("a", "b")
    )
    inputs = "".join(rf"\input{{{path.as_posix()}}}" for path in paths)
    place = SURROUNDINGS[name]
    body = place.around % f"{at}{before}{inputs}{after}"
    assert "\n! " not in compiled(paper(body, place.options, place.preamble, place.kind), passes=1)
    assert Path("b.txt").read_text().splitlines() == Path("a.txt").read_text().splitlines()


@pytest.mark.sweep
@pytest.mark.parametrize(("kind", "most"), [("IEEEtran", 4), ("article", 7)])
def test_text_between_long_tables_runs_on_in_its_columns(cli, kind, most):
    assert cli(*generating(".", "--number", "79,80,81")).status == 0
    body = "".join(rf"{TEXT}\input{{{path.as_posix()}}}" for path in sorted(Path().glob("latex/*")))
    log = compiled(paper(body + TEXT, "twocolumn", r"\usepackage{hyperref}", kind))
    assert re.findall(r"^! .*|Overfull.*|Float too large.*|pdfTeX warning.*", log, re.M) == []
    pages = text_of("paper.pdf").split("\f")[:-1]
    assert sum("Some words" in page for page in pages) == 1
    assert len(pages) <= most


@pytest.mark.sweep
def test_an_author_may_renew_the_word_after_a_fragment(cli):
    assert cli(*generating(".", "--number", "76,90")).status == 0
    body = r"\input{latex/nr-076.tex}\renewcommand{\junkercontinued}{suite}\input{latex/nr-090.tex}"
    assert "\n! " not in compiled(paper(body))
    text = text_of("paper.pdf")
    assert "Table 1: (continued)" in text and "Table 2: (suite)" in text
