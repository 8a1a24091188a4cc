"""What counts as the same answer. Programs get the same bytes; people may get better words."""

import base64
import csv
import json
import re

FOR_PROGRAMS = ("expand", "delta", "relations", "list")
TABLES = ("show", "generate")
_MATHEMATICS = re.compile(r"[0-9]+(?:[./][0-9]+)?|[-+^=]")


def lost_from_json(old, new, path="$"):
    """Give the first place at which a new JSON value differs from an old one. Keys may be added."""
    if type(new) is not type(old):
        return path
    if isinstance(old, dict):
        inner = (lost_from_json(v, new.get(key, ...), f"{path}.{key}") for key, v in old.items())
    elif isinstance(old, list) and len(new) == len(old):
        inner = (lost_from_json(v, new[i], f"{path}[{i}]") for i, v in enumerate(old))
    else:
        return None if new == old else path
    return next(filter(None, inner), None)


def format_of(words):
    """Give the --format of a command."""
    return words[words.index("--format") + 1] if "--format" in words else "text"


def difference(case, old, new):
    """How the new answer fails a user of the old one, or None."""
    if new["status"] != old["status"]:
        return f"status {old['status']} is now {new['status']}"
    if "value" in old:
        path = lost_from_json(old["value"], new["value"])
        return path and f"the value differs at {path}"
    words = case["command"]
    for name, data in old["files"].items():
        if name not in new["files"]:
            return f"{name} is not written"
        texts = (base64.b64decode(d).decode(errors="replace") for d in (data, new["files"][name]))
        if fault := _in_text(name.rpartition(".")[2], *texts):
            return f"{name}: {fault}"
    form = format_of(words)
    if form != "json" and words[0] in FOR_PROGRAMS:
        form = "csv"
    elif words[0] in (*TABLES, "diff") or words[1] == "table":
        form = "formulas" if (words[0], form) == ("show", "text") else form
    elif form != "json":
        form = "formulas"
    return _in_text(form, old["out"], new["out"])


def _in_text(form, old, new):
    """The numbers of a table that is laid out for the eye are checked by reading it back."""
    if old == new:
        return None
    if form == "json":
        was, now = json.loads(old), json.loads(new)
        if isinstance(was, dict) and "by_chance" in was.get("totals", {}):
            was["totals"] = was.pop("totals")  # last, so that they hide no other difference
        path = lost_from_json(was, now)
        return path and f"the JSON differs at {path}"
    if form == "csv" and old.startswith("number,status") and old.count("\n") == new.count("\n"):
        rows = zip(*(csv.DictReader(text.splitlines()) for text in (old, new)), strict=True)
        changed = {key for was, now in rows for key in was if was[key] != now.get(key)}
        return f"the report differs in {', '.join(sorted(changed))}" if changed else None
    if form == "csv":
        return "the text differs"
    if form == "formulas":
        rest = iter(_MATHEMATICS.findall(new))
        return None if all(s in rest for s in _MATHEMATICS.findall(old)) else "a formula differs"
    labels = [re.findall(r"\\label\{.*?\}", text) for text in (old, new)]
    return None if labels[0] == labels[1] else "the labels differ"
