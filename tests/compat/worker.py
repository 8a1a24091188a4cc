"""Runs cases in one installed version: worker.py CASES ANSWERS. It uses only what all of them have.

A case is a command, a Python expression, or a pickle to load. A command runs in an empty folder.
Any change to this file discards the answers that are kept beside the releases.
"""

import base64
import contextlib
import dataclasses
import io
import json
import os
import pickle
import signal
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

import junker_tables
from junker_tables.cli.main import run

PATIENCE = 30  # seconds of processor time for one case
REFUSED, FAULT, TOO_SLOW = 2, 3, 4


class TooSlow(BaseException):
    pass


def encoded(data):
    return base64.b64encode(data).decode()


def command(case):
    streams = [io.TextIOWrapper(io.BytesIO(), "utf-8", newline="\n") for _ in range(2)]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, data in case.get("files", {}).items():
            Path(name).write_bytes(base64.b64decode(data))
        with contextlib.redirect_stdout(streams[0]), contextlib.redirect_stderr(streams[1]):
            status = run(case["command"])
        paths = [p for p in Path().rglob("*") if p.is_file()]
        files = {p.as_posix(): encoded(p.read_bytes()) for p in paths}
    out, err = (stream.detach().getvalue().decode() for stream in streams)
    written = {name: data for name, data in files.items() if name not in case.get("files", {})}
    return {"status": status, "out": out, "err": err, "files": written}


def described(value):
    """What a program can see of a value, as JSON."""
    if isinstance(value, junker_tables.SymmetricFunction):
        facts = json.loads(value.render("json"))
        return {"text": str(value), "basis": value.basis, "name": value.name, "json": facts}
    if isinstance(value, junker_tables.Table):
        return {"repr": repr(value), "rows": [*value.rows], "csv": value.render("csv")}
    if hasattr(value, "render"):
        return json.loads(value.render("json"))
    if isinstance(value, list | tuple):
        return [described(each) for each in value]
    if isinstance(value, dict):
        return [[repr(key), described(each)] for key, each in value.items()]
    assert not dataclasses.is_dataclass(value)
    return value if isinstance(value, str | bool) else repr(value)


def call(case):
    names = {name: getattr(junker_tables, name) for name in junker_tables.__all__}
    for name in ("curves", "series", "holonomic"):
        names[name] = __import__(f"junker_tables.{name}", fromlist=["*"])
    try:
        if "pickle" in case:
            value = pickle.loads(base64.b64decode(case["pickle"]))
        else:
            value = eval(case["call"], names | {"Fraction": Fraction})
        found = {"status": 0, "value": described(value)}
    except (junker_tables.JunkerError, ZeroDivisionError) as error:
        return {"status": REFUSED, "err": str(error)}
    with contextlib.suppress(pickle.PicklingError, TypeError):
        found["pickle"] = encoded(pickle.dumps(value))
    return found


def stop(*_):
    raise TooSlow


def main(cases, answers):
    os.environ["COLUMNS"] = "100"
    signal.signal(signal.SIGVTALRM, stop)
    with Path(answers).open("w") as stream:
        for case in json.loads(Path(cases).read_text()):
            signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
            try:
                answer = command(case) if "command" in case else call(case)
            except TooSlow:
                answer = {"status": TOO_SLOW, "err": "too slow"}
            except Exception as error:
                answer = {"status": FAULT, "err": repr(error)}
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            print(json.dumps(answer), file=stream)


if __name__ == "__main__":
    main(*sys.argv[1:])
