"""Hold this checkout against the releases: run.py FOLDER... [--scale N] [--only WORD].

Each folder is the environment of a release, the oldest first. The oldest that answered a case says
what it means. Whatever a release wrote or pickled is also read back.
"""

import argparse
import base64
import hashlib
import json
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path

from cases import cases
from comparison import TABLES, difference, format_of
from corrections import excuse

WORKER = Path(__file__).resolve().with_name("worker.py")
ANSWERED, REFUSED, JOBS = (0, 1), 2, 2
LARGEST_READ = 150_000  # characters of a file that is read back


def answers(python, asked_cases):
    """Run cases with some Python. A release ignores PYTHONPATH, which points to this checkout."""
    program = [python, WORKER] if python == sys.executable else [python, "-E", WORKER]

    def share(start):
        with tempfile.TemporaryDirectory() as folder:
            asked, written = Path(folder, "cases.json"), Path(folder, "answers.jsonl")
            asked.write_text(json.dumps(asked_cases[start::JOBS]))
            subprocess.run([*program, asked, written], check=True, cwd=folder)
            return [json.loads(line) for line in written.read_text().splitlines()]

    with ThreadPoolExecutor(JOBS) as pool:
        shares = list(pool.map(share, range(min(JOBS, len(asked_cases)))))
    return [shares[i % JOBS][i // JOBS] for i in range(len(asked_cases))]


@cache
def known_answers(store):
    """Load the answers that are kept in a file beside a release."""
    return json.loads(store.read_text()) if store.exists() else {}


def released(folder, asked):
    """Give a release's answers to some cases. It never changes, so they are kept beside it."""
    store = folder / f"answers-{hashlib.sha256(WORKER.read_bytes()).hexdigest()[:12]}.json"
    known = known_answers(store)
    if new := [case for case in asked if repr(case) not in known]:
        known |= zip(map(repr, new), answers(folder.absolute() / "bin/python", new), strict=True)
        store.write_text(json.dumps(known))
    return [known[repr(case)] for case in asked]


def answer_of(folder, question):
    """Give a release's answer to the words of a command, or to the text of a call."""
    return released(folder, [{"call" if isinstance(question, str) else "command": question}])[0]


def stored(case, answer):
    """A case that opens each thing that a user may have kept, with the answer that is due."""
    if "pickle" in answer and isinstance(answer["value"], dict | list):
        yield {"pickle": answer["pickle"], "of": case}, answer
    words = case.get("command", [None])
    if words[0] in TABLES and not answer["status"]:
        files = {name: data for name, data in answer["files"].items() if "index" not in name}
        if words[0] == "show" and format_of(words) != "text":
            files = {"table": base64.b64encode(answer["out"].encode()).decode()}
        for name, data in files.items():
            if len(data) < LARGEST_READ:
                name = Path(name).name
                command = ["diff", name, "--format", "csv"]
                yield {"command": command, "files": {name: data}, "of": case}, None


def typed(case):
    """Write a case as a user would type it."""
    if "of" in case:
        return f"reading back what this stored: {typed(case['of'])}"
    return case.get("call") or "junker-tables " + shlex.join(case["command"])


def shown(answer):
    """Give the start of an answer, for the report."""
    return str(answer.get("value") or answer.get("out") or answer.get("err")).strip()[:300]


def main():
    """Compare all cases, print each failure, and say whether there was one."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("releases", nargs="+", type=Path)
    parser.add_argument("--scale", type=float, default=1, help="so many times the usual number")
    parser.add_argument("--only", default="", help="the cases that hold this text")
    given = parser.parse_args()
    asked = [case for case in cases(given.scale) if given.only in typed(case)]
    history = [released(folder, asked) for folder in given.releases]
    ours = answers(sys.executable, asked)
    due, kept = [], {}
    for case, new, *olds in zip(asked, ours, *history, strict=True):
        olds = [old | {"release": folder} for old, folder in zip(olds, given.releases, strict=True)]
        olds = [old for old in olds if old["status"] in ANSWERED]
        due.append((case, olds[0] if olds else None, new))
        for answer in [*olds, new] if new["status"] in ANSWERED else olds:
            kept |= {repr(reading): (reading, old) for reading, old in stored(case, answer)}
    read = answers(sys.executable, [case for case, _ in kept.values()])
    due += [(*pair, new) for pair, new in zip(kept.values(), read, strict=True)]
    corrected, failed = Counter(), 0
    for case, old, new in due:
        if old:
            fault = difference(case, old, new)
        else:
            fault = new["status"] > (0 if "of" in case else REFUSED) and f"status {new['status']}"
        reason = None
        if fault and old and new["status"] <= REFUSED:
            reason = excuse(case, fault, old, new, partial(answer_of, old["release"]))
        if reason:
            corrected[reason] += 1
        elif fault:
            failed += 1
            fault += f" from {old['release'].name}" if old and "release" in old else ""
            print(f"{typed(case)}\n  {fault}\n  was: {shown(old or {})}\n  now: {shown(new)}")
    for reason, count in corrected.most_common():
        print(f"{count:5} corrected: {reason}")
    answered = sum(old is not None for _, old, _ in due[: len(asked)])
    print(f"{len(asked)} cases, of which a release answered {answered}; {len(kept)} read back.")
    print(f"compat: {len(due) - failed} passed, {failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
