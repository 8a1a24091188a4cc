"""Tables that we wrote as input for SymPy, Sage, Mathematica, Singular or Macaulay2.

Nothing is run. Of the code, only the statements that we write are read; any other is listed,
and so are declarations and sizes other than those that we write for its labels.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from junker_tables.render.systems.rings import Ring
from junker_tables.render.systems.syntax import SIGNATURE, SYSTEMS, System
from junker_tables.scan.model import Unchecked
from junker_tables.table_readers.cell_values import Cells

EXTENSIONS = tuple(f".{system.extension}" for system in SYSTEMS.values())

_QUOTED = 40  # characters of code
_SIGNATURES = {
    system.comment.format(SIGNATURE.format(title=system.title)): system
    for system in SYSTEMS.values()
}
_SIGNATURE = re.compile(f"^({'|'.join(map(re.escape, _SIGNATURES))})\r?$", re.MULTILINE)
_NAME = re.compile(r"[^\W\d][\w']*+(?:\([0-9,{}]++\))?")
_RATIONAL = re.compile(r"Rational\((-?\w+)(?:, *(\w+))?\)")
_ITEM = re.compile(r"(?:\[[^]]*+\]|\([^)]*+\)|[^,])++")
_SUM = re.compile(r"(?<![^\W\d])sum((?:_?[A-Za-z]++[0-9]++(?:p[0-9]++)?)++)")
_COORDINATE = re.compile(r"([A-Za-z]+[0-9]+)(?:p([0-9]+))?")
_INDEXED = re.compile(r"([A-Za-z]+?)(?:Var|')?(?:_?[(\[]([0-9,{}]++)[)\]]|_([0-9][0-9_]*+))")
_SUFFIX = re.compile(r"(?<=[0-9])(?:Var|['_])(?!\w)")
_FIELD = re.compile("<(formulas|rows|count|width|ring)>")
_FIELDS = {
    "formulas": r"(?P<items>[^=;]*?)",
    "rows": r"(?P<items>[^=;]*?)",
    "count": r"(?P<count>[0-9]++)",
    "width": r"(?P<width>[0-9]++)",
    "ring": r"(?P<ring>[\w .()]{1,20}?)",
}


def recognises(text: str) -> bool:
    """Whether a text begins with the comment that we put on input for another system."""
    return bool(_SIGNATURE.match(text))


def tables(text: str) -> Iterator[tuple[list[Cells], list[Unchecked]]]:
    """Each table in a script as a heading and labelled rows, with the code that was not read."""
    _, *pieces = _SIGNATURE.split(text)
    for signature, script in zip(pieces[::2], pieces[1::2], strict=True):
        yield _table(script.replace("\r\n", "\n"), _SIGNATURES[signature])


def _table(script: str, system: System) -> tuple[list[Cells], list[Unchecked]]:
    opening, closing = (re.escape(mark.strip()) for mark in system.comment.split("{}"))
    comment = re.compile(f"^ *{opening}((?:(?!\\*\\)).)*){closing}$", re.MULTILINE)
    heading, code = comment.findall(script)[:1], comment.sub("", script)
    statements, matches = system.statements, []
    for name, form in ("rows", statements.labels), ("columns", statements.labels):
        matches.append(_pattern(form, name).search(code))
    matches.append(_pattern(statements.entries, "").search(code))
    rows, columns, entries = matches
    if not (rows and columns and entries):
        reason = f"it is input for {system.title}, but not a table as `generate` writes one"
        return [], [Unchecked("text", reason, fails=True)]
    start = min(statement.start() for statement in (rows, columns, entries))
    declarations, code = code[:start], code[start:]
    for statement in rows, columns, entries:
        code = code.replace(statement[0], "", 1)
    labels, column_labels = read_labels(rows["items"]), read_labels(columns["items"])
    cells = _cells(entries, system)
    reasons = [*_declaration_faults(declarations, f"{rows['items']}, {columns['items']}", system)]
    for statement, items in (rows, labels), (columns, column_labels), (entries, cells):
        reasons += _size_and_ring_faults(statement, len(items))
    if rest := code.strip():
        reasons.append(f"the code from {rest.splitlines()[0][:_QUOTED]!r} on may change the table")
    if len(labels) != len(cells):
        reasons.append(f"the table has {len(labels):,} labels of rows, but {len(cells):,} rows")
    body = [[label, *row] for label, row in zip(labels, cells, strict=False)]
    lines = [[text.strip() for text in heading], ["", *column_labels], *body]
    return lines, [Unchecked("text", reason, fails=True) for reason in reasons]


def _declaration_faults(code: str, formulas: str, system: System) -> Iterator[str]:
    """A message on the first declaration that is not what we write for these formulas.

    The order of the variables does not matter.
    """
    order = {name: i for i, name in enumerate(dict.fromkeys(_NAME.findall(code)))}
    names = sorted(_NAME.findall(_plain_numbers(formulas)), key=lambda x: order.get(x, len(order)))
    variables = {name: "".join(read_labels(name)) for name in dict.fromkeys(names)}
    ours = "\n".join(system.declarations(Ring(variables, set(), {})))
    squeezed = ["".join(text.split()) for text in (code, ours)]
    if squeezed[0] != squeezed[1]:
        position = len([*takewhile(lambda pair: pair[0] == pair[1], zip(*squeezed, strict=False))])
        theirs, right = (_excerpt(text, position) for text in (code, ours))
        yield f"its declarations may change the table: they have {theirs} where we write {right}"


def _excerpt(code: str, position: int) -> str:
    """A quotation of the code around a position, which is counted without spaces."""
    marks = [mark.start() for mark in re.finditer(r"\S", code)]
    if position >= len(marks):
        return "nothing"
    index = marks[position]
    start = max(code.rfind("\n", 0, index) + 1, index - _QUOTED // 2)
    return repr(code[start : start + _QUOTED].splitlines()[0].strip())


def _size_and_ring_faults(statement: re.Match[str], count: int) -> Iterator[str]:
    fields, opening = statement.groupdict(), statement[0][:_QUOTED].splitlines()[0]
    if fields.get("count", str(count)) != str(count):
        yield f"the statement {opening!r} declares a size other than that of its {count:,} rows"
    if fields.get("ring", "R") != "R":
        yield f"the statement {opening!r} has another ring than R"


def _pattern(form: str, name: str) -> re.Pattern[str]:
    """The pattern that matches a statement which we write from this template."""
    marked = form.format(name=name, **{field: f"<{field}>" for field in _FIELDS})
    pieces = _FIELD.split(marked.replace(" <", "<") if "= <" in marked else marked)
    parts = (_FIELDS[p] if index % 2 else re.escape(p) for index, p in enumerate(pieces))
    return re.compile(f"^{''.join(parts)}$", re.MULTILINE)


def _cells(entries: re.Match[str], system: System) -> list[Cells]:
    text = "".join(_plain_numbers(entries["items"]).split())
    opening, closing = system.statements.row.format("|").split("|")
    if opening:
        rows = text.rstrip(",").removeprefix(opening).removesuffix(closing)
        return [row.split(",") for row in rows.split(f"{closing},{opening}")]
    cells, width = text.split(","), max(1, int(entries["width"][:9]))
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def _plain_numbers(text: str) -> str:
    return _RATIONAL.sub(lambda number: "/".join(filter(None, number.groups())), text)


def read_labels(items: str) -> list[str]:
    """The labels in a list of another system's formulas, in our plain notation.

    >>> read_labels("3*sumx1p2y2, e_2_1**2*a12, m_({2,0},{0,1}), m_2_0__0_1, fVar[2,1], 0*o1'")
    ['3*sum(x1^2*y2)', 'e[2,1]^2*a12', 'm[2,0;0,1]', 'm[2,0;0,1]', 'f[2,1]', 'o1 = 0']
    """
    text = "".join(_plain_numbers(items).split()).replace("**", "^")
    text = _SUFFIX.sub("", _SUM.sub(_monomial, _INDEXED.sub(_indexed, text)))
    return [f"{item[2:]} = 0" if item.startswith("0*") else item for item in _ITEM.findall(text)]


def _monomial(name: re.Match[str]) -> str:
    factors = ("^".join(filter(None, pair)) for pair in _COORDINATE.findall(name[1]))
    return f"sum({'*'.join(factors)})"


def _indexed(name: re.Match[str]) -> str:
    indices = (name[2] or name[3]).replace("},{", ";").replace("__", ";").replace("_", ",")
    return f"{name[1]}[{indices.strip('{}')}]"
