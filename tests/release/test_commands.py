import json
import shlex
from pathlib import Path

import click
import pytest
from compat.comparison import lost_from_json

from support import commands

HERE = Path(__file__).parent
RUNS = [json.loads(line) for line in (HERE / "runs.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("folder", [".", "format-2", "format-3"])
def test_every_option_is_still_offered(folder):
    now = dict(commands())
    for name, options in json.loads((HERE / folder / "options.json").read_text()).items():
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
        assert lost_from_json(run["json"], json.loads(outcome.out)) is None
    elif "text" in run:
        assert outcome.out == run["text"]
