"""What the companions print as LaTeX goes into a paper as it is."""

import re
import shlex

from tex import paper, typeset

from support import ROOT, needs

PAGES = [ROOT / "docs" / f"{name}.md" for name in ("curves", "series", "holonomic")]


@needs("pdflatex", "pdftotext")
def test_every_example_of_the_manual_compiles(cli):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    commands = re.findall(r"^\$ junker-tables (.*)", manual, re.M)
    outcomes = [cli(*shlex.split(command), "--format", "latex") for command in commands]
    body = [outcome.out for outcome in outcomes if outcome.status < 2]
    assert len(body) > 25
    text = typeset(paper("\n\n".join(body)), passes=3)
    assert "Proved for all" in text and "finite common point" in text
