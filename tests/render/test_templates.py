from pathlib import Path

import pytest


def override(name, text):
    path = Path("mine", name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode("utf-8-sig"))


def test_one_template_is_overridden_and_the_rest_kept(cli):
    override("latex/tabular.tex.j2", "\\VAR{block.lines | length} rows\r\n")
    text = cli("show", 48, "--format", "latex", "--templates", "mine").out
    assert "\n9 rows\n" in text and r"\label{junker:48}" in text


@pytest.mark.parametrize(
    "fault", ["{% if %}", "{{ nothing.here }}", "{{ 1 / 0 }}", "{% include 'x' %}"]
)
def test_a_broken_template_is_named_with_its_line(cli, fault):
    override("markdown/table.md.j2", f"fine\n\n{fault}\n")
    assert cli("generate", "--number", 7, "--templates", "mine").refused("table.md.j2, line 3")
    assert not list(Path().glob("output/markdown/*"))


def test_a_folder_without_templates(cli):
    assert cli("show", 7, "--templates", ".").refused("holds no template")
    assert cli("show", 7, "--templates", "nowhere").refused("not a folder")


def test_a_template_in_a_legacy_code_page_is_refused(cli):
    path = Path("mine/markdown/table.md.j2")
    path.parent.mkdir(parents=True)
    path.write_bytes("\nТаблица".encode("cp1251"))
    assert cli("show", 18, "--format", "markdown", "--templates", "mine").refused("line 2", "UTF-8")
