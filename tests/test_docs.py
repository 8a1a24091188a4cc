"""The `console` blocks of the docs are run as they stand. pytest runs the Python ones itself."""

import doctest
import re
import shlex
import shutil
from pathlib import Path
from unittest.mock import Mock

import click
import pytest

from junker_tables import limits
from junker_tables.algebra import generators
from junker_tables.algebra.bases import KINDS
from junker_tables.algebra.transitions import Transitions
from junker_tables.combinatorics import partitions
from support import ROOT, commands

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
BLOCKS = [
    pytest.param(block, id=f"{page.stem}-{index}")
    for page in PAGES
    for index, block in enumerate(
        re.findall(r"^```console\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)
    )
]


@pytest.fixture
def sample(cli):
    Path("docs").mkdir()
    for path in (ROOT / "docs").glob("*.csv"):
        shutil.copy(path, "docs")


@pytest.mark.parametrize("block", BLOCKS)
def test_console_examples(cli, sample, block):
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
        command, expected = example.split("\n", 1)
        program, *arguments = shlex.split(command)
        assert program == "junker-tables"
        outcome = cli(*arguments)
        reading = outcome.reading if "Read as: " in expected else ""  # most examples leave it out
        shown = outcome.out + reading + outcome.err
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(expected, shown, flags), f"{command}\n{shown}"


def test_the_tasks_of_expand(cli, sample):
    page = (ROOT / "docs" / "functions.md").read_text(encoding="utf-8")
    tasks = re.findall(r"^\| [a-z][^|`]+ \| `(.*)` \| `(.*)` \|$", page, re.M)
    assert len(tasks) > 5
    for arguments, result in tasks:
        assert cli("expand", *shlex.split(arguments)).out == result + "\n"


def block_of_the_tutorial(language):
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    return re.search(rf"^```{language}\n(.*?)^```", page, re.M | re.S)[1]


def test_the_transcription_of_the_tutorial_agrees_once_it_is_mended(cli):
    typed = block_of_the_tutorial("csv")
    assert typed == (ROOT / "docs" / "transcription.csv").read_text(encoding="utf-8")
    Path("mended.csv").write_text(typed.replace(",,1,-1,1\n", ",,1,-1,-1\n"), encoding="utf-8")
    assert cli("diff", "mended.csv").out.startswith("Every cell agrees, in 1 table.")


@pytest.mark.parametrize("kind", "abcdef")
def test_delta_works_in_just_the_kinds_that_the_method_names(kind, monkeypatch):
    page = (ROOT / "docs" / "method.md").read_text(encoding="utf-8")
    use = re.search(rf"^\| {kind} \| . in . \| (.*?) \|", page, re.M)[1]
    polarize = Mock(wraps=generators.polarize)
    monkeypatch.setattr(generators, "polarize", polarize)
    Transitions().matrix(*KINDS[kind], list(partitions((2, 1))))
    assert polarize.called == (use != "nowhere")


def test_every_command_and_option_is_documented():
    for name, command in commands():
        assert f"junker-tables {name}" in MANUAL
        for option in command.params:
            if isinstance(option, click.Option):
                assert re.search(rf"{option.opts[0]}\b", MANUAL), (name, option.opts)


def test_every_limit_is_documented():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            shown = f"{value >> 20} MiB" if name.endswith("BYTES") else f"{value:,}"
            assert re.search(rf"\| {shown} \|.*`{name}`", page), name


def test_links_lead_somewhere():
    for page in PAGES:
        text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
        for target in re.findall(r'(?:\]\(|<img src=")(?!https?:)([^)"]+)', text):
            name, _, anchor = target.partition("#")
            linked = page.parent / name if name else page
            assert linked.exists(), (page.name, target)
            assert not anchor or anchor in anchors(linked), (page.name, target)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
