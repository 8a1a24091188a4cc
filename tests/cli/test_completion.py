"""Tab in bash, zsh and fish."""

import os
import subprocess
import sysconfig

import click
import pytest

from junker_tables.cli.commands import SECTIONS
from support import commands, needs

VARIABLE = "_JUNKER_TABLES_COMPLETE"

# Each loads the script as docs/tables.md says, and prints what it offers for the line in $LINE.
SHELLS = {
    "bash": f"""
        eval "$({VARIABLE}=bash_source junker-tables)"
        COMP_WORDS=($LINE); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
        _junker_tables_completion junker-tables; printf '%s\\n' "${{COMPREPLY[@]}}"
    """,
    "zsh": f"""
        compdef() {{ :; }}
        compadd() {{ print -l -- ${{(P)@[-1]}}; }}
        _describe() {{ print -l -- ${{${{(P)3}}%%:*}}; }}
        eval "$({VARIABLE}=zsh_source junker-tables)"
        words=(${{=LINE}}); CURRENT=$#words; _junker_tables_completion
    """,
    "fish": f"{VARIABLE}=fish_source junker-tables | source; complete --do-complete $LINE",
}


@pytest.fixture
def offered(cli, monkeypatch):
    def ask(line):
        monkeypatch.setenv(VARIABLE, "bash_complete")
        monkeypatch.setenv("COMP_WORDS", f"junker-tables {line}")
        monkeypatch.setenv("COMP_CWORD", str(line.count(" ") + 1))
        outcome = cli()
        assert (outcome.status, outcome.err) == (0, ""), line
        return [item.removeprefix("plain,") for item in outcome.out.split()]

    return ask


def test_every_command_option_and_choice_is_offered(offered):
    assert offered("") == [name for section in SECTIONS.values() for name in section]
    assert offered("--v") == ["--version"]
    for name, command in commands():
        assert name.split()[-1] in offered(name[:-1])
        options = [option for option in command.params if isinstance(option, click.Option)]
        assert {option.opts[0] for option in options} <= set(offered(f"{name} --"))
        for option in options:
            values = offered(f"{name} {option.opts[0]} ")
            if isinstance(option.type, click.Choice):
                assert values == [choice.lower() for choice in option.type.choices]
            elif isinstance(option.type, click.Path):
                assert values == ["file,"]


def test_values_after_other_arguments(offered):
    assert offered("expand -a1 --points 3 --notation m") == ["modern"]
    assert offered("generate --jobs --kind ") == list("abcdef")
    assert offered("diff one.csv tw") == ["file,tw"]


def test_an_unknown_shell(cli, monkeypatch):
    monkeypatch.setenv(VARIABLE, "source_bash")
    assert cli().refused("source_bash", "bash_source")


@pytest.mark.parametrize("shell", [pytest.param(name, marks=needs(name)) for name in SHELLS])
@pytest.mark.parametrize(
    ("line", "word"),
    [("gen", "generate"), ("series revert --te", "--terms"), ("expand a1 --notation mo", "modern")],
)
def test_in_the_shell_itself(tmp_path, shell, line, word):
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    settings = {"PATH": path, "HOME": str(tmp_path), "LINE": f"junker-tables {line}"}
    run = subprocess.run(
        [shell, "-c", SHELLS[shell]], env=os.environ | settings, capture_output=True, text=True
    )
    assert ([row.split("\t")[0] for row in run.stdout.splitlines()], run.stderr) == ([word], "")
