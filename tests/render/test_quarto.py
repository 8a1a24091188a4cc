"""Tables in a Quarto document, and the labels and captions of pandoc's Markdown."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from tex import text_of

from support import needs

PANDOC = "--format", "markdown", "--flavor", "pandoc"
HEAD = "---\npdf-engine: pdflatex\nlatex-auto-install: false\n---\n\n"


def rendered(body, to):
    Path("paper.qmd").write_text(HEAD + body, encoding="utf-8")
    run = subprocess.run(["quarto", "render", "paper.qmd", "--to", to], capture_output=True)
    assert run.returncode == 0 and b"Unable to resolve" not in run.stderr, run.stderr[-2000:]
    if to == "pdf":
        return " ".join(text_of("paper.pdf", "-raw").split())
    return " ".join(re.sub("<[^>]*>|&nbsp;", " ", Path("paper.html").read_text("utf-8")).split())


@needs("pandoc")
def test_the_caption_is_that_of_the_table(cli):
    shown = cli("show", 30, *PANDOC, "--caption", "Mine").out
    tree = json.loads(subprocess.check_output(["pandoc", "--to", "json"], input=shown.encode()))
    _, table = tree["blocks"]
    assert table["t"] == "Table" and "Mine" in json.dumps(table["c"][1])


@pytest.mark.parametrize("style", ["table", "equations"])
def test_labelled_tables_read_back(cli, style):
    options = "--label-prefix", "tbl-", "--style", style
    assert "Note" not in cli("generate", "--number", "1-6,30,66,90", *PANDOC, *options).err
    assert "{#tbl-90" in Path("output/markdown/nr-090.md").read_text(encoding="utf-8")
    everything = cli("show", "1-6", 30, 66, 90, *PANDOC, *options).out
    Path("all.md").write_text(everything, encoding="utf-8")
    for source in "output", "all.md":
        assert "Every cell agrees, in 9 tables" in cli("diff", source).out


def test_no_label_is_dropped_in_silence(cli):
    assert "--flavor pandoc" in cli("show", 30, "--format", "markdown", "--label", "tbl-a").err
    assert "tbl-" in cli("show", 30, *PANDOC, "--label", "a").err
    assert "--caption" in cli("show", 30, *PANDOC, "--latex-caption", "a").err
    assert cli("show", 30, *PANDOC, "--label", "tbl-a/b").refused("tbl-a/b")


@pytest.mark.sweep
@needs("quarto", "pdflatex", "pdftotext")
@pytest.mark.parametrize("to", ["html", "pdf"])
def test_references_to_markdown_resolve(cli, to):
    tables = {"a": [30], "b": [90], "c": [66, "--style", "equations"], "d": [18]}
    body = "See @tbl-a, @tbl-b, @tbl-c, @tbl-d.\n\n"
    for name, words in tables.items():
        shown = cli("show", *words, *PANDOC, "--label", f"tbl-{name}").out
        Path(f"_{name}.md").write_text(shown, encoding="utf-8")
        body += f"{{{{< include _{name}.md >}}}}\n\n"
    text = rendered(body, to)
    assert re.search(r"See Table 1 ?, Table 2 ?, Table 3 ?, Table 4 ?\.", text)
    captions = re.findall(r"Table (\d): Monomial .*? Junker.s Nr\. (\d+)", text)
    assert captions == [("1", "30"), ("2", "90"), ("3", "66"), ("4", "18")]
    assert re.search(r"Table 2 \(continued\): Columns", text) and "{#" not in text


@pytest.mark.sweep
@needs("quarto", "pdflatex", "pdftotext")
@pytest.mark.parametrize("options", [[], ["--plain"]], ids=["default", "plain"])
def test_latex_in_raw_blocks(cli, options):
    """A float, floats, one longtable and several, each with Quarto's label and with ours."""
    tables = ["48"], ["76"], ["84", "--style", "equations"], ["90"]
    references, body = [], ""
    for i, words in enumerate(tables):
        for label in f"tbl-{i}", f"junker:{i}":
            shown = cli("show", *words, "--format", "latex", "--label", label, *options).out
            is_known = "tbl" in label and shown.count(r"\begin{table}") < 2
            assert is_known or not options or "tbl" not in label
            references.append(f"@{label}" if is_known else rf"Table \ref{{{label}}}")
            body += f"```{{=latex}}\n{shown}```\n\n"
    text = rendered(f"See {', '.join(references)}.\n\n{body}", "pdf")
    assert f"See {', '.join(f'Table {n}' for n in range(1, 9))}." in text
    assert sorted(re.findall(r"Table (\d): Junker", text)) == list("12345678")
    assert set(re.findall(r"Table (\d): \(continued\)", text)) == set("345678")
