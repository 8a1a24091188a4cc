"""Running TeX on what the program writes."""

import re
import subprocess
from pathlib import Path

PACKAGES = r"\usepackage{amsmath,amssymb,booktabs,longtable,graphicx}"
FAULTS = (
    r"^! .*|Overfull.*|Float too large.*|.*undefined.*|.*multiply.defined.*|.*same identifier.*"
)


def typeset(source, engine="pdflatex", passes=2):
    """The text of the document, which must compile without a fault."""
    Path("paper.tex").write_text(source, encoding="ascii")
    for _ in range(passes):
        subprocess.run([engine, "-interaction=batchmode", "paper.tex"], capture_output=True)
    log = Path("paper.log").read_text(errors="replace")
    assert re.findall(FAULTS, log, re.M)[:5] == []
    return text_of("paper.pdf")


def text_of(pdf):
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, text=True).stdout


def paper(body, options="", preamble="", kind="article"):
    head = rf"\documentclass[{options}]{{{kind}}}{PACKAGES}{preamble}"
    return rf"{head}\begin{{document}}{body}\end{{document}}"
