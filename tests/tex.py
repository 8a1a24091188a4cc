"""Running TeX on what the program writes."""

import re
import subprocess
from pathlib import Path

import pytest

PACKAGES = r"\usepackage{amsmath,amssymb,booktabs,longtable,graphicx}"
FAULTS = (
    r"^! .*|Overfull.*|Float too large.*|.*undefined.*|.*multiply.defined.*|.*same identifier.*"
)
# How TeX names what is not installed: a class or package, a language, a font, LuaTeX's font loader.
_ABSENT = (
    r"! LaTeX Error: File `([\w.-]+\.(?:cls|sty|clo|def))' not found"
    r"|! Package babel Error: Unknown option '(\w+)'"
    r"|! Font \S+=(\S+).* not loadable: [Mm]etric"
    r"|module '(luaotfload)-main' not found"
)


def compiled(source, engine="pdflatex", passes=2):
    """The log of paper.pdf. The test is skipped if this TeX lacks what the document asks for."""
    Path("paper.tex").write_text(source, encoding="ascii")
    for _ in range(passes):
        subprocess.run([engine, "-interaction=batchmode", "paper.tex"], capture_output=True)
    log = Path("paper.log").read_text(errors="replace")
    if absent := re.search(_ABSENT, log):
        pytest.skip(f"TeX lacks {absent[absent.lastindex]}")
    return log


def typeset(source, engine="pdflatex", passes=2):
    """The text of the document, which must compile without a fault."""
    assert re.findall(FAULTS, compiled(source, engine, passes), re.M)[:5] == []
    return text_of("paper.pdf")


def text_of(pdf, order="-layout"):
    return subprocess.run(["pdftotext", order, pdf, "-"], capture_output=True, text=True).stdout


def paper(body, options="", preamble="", kind="article"):
    head = rf"\documentclass[{options}]{{{kind}}}{PACKAGES}{preamble}"
    return rf"{head}\begin{{document}}{body}\end{{document}}"
