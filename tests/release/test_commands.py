import json
import shlex
from pathlib import Path

import click
import pytest

from support import commands

HERE = Path(__file__).parent
RUNS = [json.loads(line) for line in (HERE / "runs.jsonl").read_text().splitlines()]


def assert_kept(old, new, path="$"):
    """Keys may be added, and nothing else may change."""
    assert type(new) is type(old), path
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{path}.{key}"
            assert_kept(value, new[key], f"{path}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), path
        for i, pair in enumerate(zip(old, new, strict=True)):
            assert_kept(*pair, f"{path}[{i}]")
    else:
        assert new == old, path


def test_every_option_is_still_offered():
    now = dict(commands())
    for name, options in json.loads((HERE / "options.json").read_text()).items():
        offered = {o: p for p in now[name].params if isinstance(p, click.Option) for o in p.opts}
        for option, was in options.items():
            found = offered[option]
            assert bool(found.is_flag) == was["flag"], (name, option)
            assert found.multiple >= was["repeats"], (name, option)
            for value in was["choices"]:
                assert found.type.convert(value, found, None) == value, (name, option)


@pytest.mark.parametrize("run", RUNS, ids=[run["command"] for run in RUNS])
def test_a_command_answers_as_it_did(cli, run):
    outcome = cli(*shlex.split(run["command"]))
    assert outcome.status == run["status"], outcome.err
    if "json" in run:
        assert_kept(run["json"], json.loads(outcome.out))
    elif "text" in run:
        assert outcome.out == run["text"]
