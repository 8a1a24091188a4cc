"""A second table is checked or listed, whatever its syntax and wherever it stands."""

import json
import zipfile
from html import escape
from pathlib import Path
from random import Random

import pytest

from junker_tables.scan.choose_reader import read_file
from support import as_text, rows_of

PROSE = """In 1896 Junker printed 108 tables, on pages 225 to 270.
We checked 3, 4 and 5 of them in 2019, 2020 and 2021; see (2), (3).
[1] Math. Ann. 38, 1891, 91-114, and 43, 1893, 225-270."""


def joined(rows, between, end="\n"):
    return "".join(between.join(row) + end for row in rows)


def lined_up(rows, between=""):
    return joined(([cell.rjust(18) for cell in row] for row in rows), between)


def markdown(rows):
    lines = [f"| {' | '.join(row)} |\n" for row in rows]
    return "".join([lines[0], "|---" * len(rows[0]) + "|\n", *lines[1:]])


def environment(name, arguments="", between=" & "):
    def write(rows):
        body = joined(rows, between, " \\\\\n")
        return f"\\begin{{{name}}}{arguments}\n{body}\\end{{{name}}}\n"

    return write


def tagged(rows, row_form, cell_form):
    return "".join(row_form.format("".join(map(cell_form.format, row))) for row in rows)


def html(rows):
    return "<table>" + tagged(rows, "<tr>{}</tr>\n", "<td>{}</td>") + "</table>\n"


def paragraphs(text, form="<p><r><t>{}</t></r></p>"):
    return "".join(form.format(escape(line)) for line in text.splitlines())


def word_table(rows):
    return f"<tbl>{tagged(rows, '<tr>{}</tr>', '<tc><p><r><t>{}</t></r></p></tc>')}</tbl>"


def word_matrix(rows):
    body = tagged([row[1:] for row in rows[1:]], "<mr>{}</mr>", "<e><r><t>{}</t></r></e>")
    return f"<p><oMath><r><t>M=</t></r><d><e><m>{body}</m></e></d></oMath></p>"


def write_docx(body, notes=""):
    link = "<Relationships><Relationship Id='1' Type='a/footnotes' Target='n.xml'/></Relationships>"
    with zipfile.ZipFile("t", "w") as archive:
        archive.writestr("word/document.xml", f"<document>{body}</document>")
        archive.writestr("word/_rels/document.xml.rels", link)
        archive.writestr("word/n.xml", f"<footnotes><footnote>{notes}</footnote></footnotes>")


PLAIN = {
    "commas": as_text,
    "semicolons": lambda rows: as_text(rows, ";"),
    "tabs": lambda rows: as_text(rows, "\t"),
    "bars": markdown,
    "spaces": lined_up,
    "rules": lambda rows: lined_up(rows, "│"),
}
LATEX = {
    "tabular": environment("tabular", "{l|rrr}"),
    "unknown": environment("Gridlike", "[c]{l|rrr}"),
    "tabbing": environment("tabbing", between=r" \> "),
    "command": lambda rows: "\\[ M = \\bordermatrix{" + joined(rows, " & ", "\\cr\n") + "} \\]\n",
}
WORD = {
    "lines": lambda rows: paragraphs(lined_up(rows)),
    "breaks": lambda rows: f"<p>{paragraphs(as_text(rows), '<r><t>{}</t><br/></r>')}</p>",
    "matrix": word_matrix,
    "box": lambda rows: f"<p><r><pict><txbxContent>{word_table(rows)}</txbxContent></pict></r></p>",
}
# For each host: how it writes a table, prose, and a text that is shown as it is typed.
HOSTS = {
    **{name: (write, str, str) for name, write in PLAIN.items()},
    "markdown": (markdown, str, "```\n{}```\n".format),
    "latex": (LATEX["tabular"], str, "\\begin{{verbatim}}\n{}\\end{{verbatim}}\n".format),
    "html": (
        html,
        "<p>{}</p>".format,
        lambda text: f"<pre>{escape(text).replace('1', '<i>1</i>')}</pre>",
    ),
}


def two_tables(cli, random):
    """A right table, a table with one wrong entry, and the wrong cells of each."""
    right, wrong = random.sample([36, 41, 42, 48], 2)
    rows = rows_of(cli, wrong)
    i, j = random.randint(1, len(rows) - 1), random.randint(1, len(rows) - 1)
    rows[i][j] = "77"
    return rows_of(cli, right), rows, {right: [], wrong: [(i, j)]}


def wrong_cells(cli):
    facts = cli("diff", "t", "--format", "json").facts(1)
    assert facts["unchecked"] == []
    return {t["number"]: [(c["row"], c["column"]) for c in t["cells"]] for t in facts["tables"]}


def write(host, random, right, other):
    table, prose, _ = HOSTS[host]
    between = random.choice(["\n", f"\n{prose(PROSE)}\n\n"])
    text = between.join(random.sample([table(right), other], 2))
    Path("t").write_text("<html>" + text if host == "html" else text)


@pytest.mark.parametrize("host", HOSTS)
@pytest.mark.parametrize("guest", PLAIN)
def test_plain_text_beside_a_table(cli, host, guest):
    random = Random(host + guest)
    right, wrong, expected = two_tables(cli, random)
    write(host, random, right, HOSTS[host][2](PLAIN[guest](wrong)))
    assert wrong_cells(cli) == expected


@pytest.mark.parametrize("host", ["latex", "markdown", "spaces"])
@pytest.mark.parametrize("guest", LATEX)
def test_latex_beside_a_table(cli, host, guest):
    random = Random(host + guest)
    right, wrong, expected = two_tables(cli, random)
    write(host, random, right, LATEX[guest](wrong))
    assert wrong_cells(cli) == expected


@pytest.mark.parametrize("guest", [*WORD, "footnote"])
def test_word(cli, guest):
    right, wrong, expected = two_tables(cli, Random(guest))
    body = word_table(right) + paragraphs(PROSE)
    if guest == "footnote":
        write_docx(body, word_table(wrong))
    else:
        write_docx(body + WORD[guest](wrong), paragraphs("Nr. 7, p. 12"))
    assert wrong_cells(cli) == expected


@pytest.mark.parametrize("host", HOSTS)
@pytest.mark.parametrize("mark", [":", "~", "@"])
def test_a_separator_that_no_reader_knows(cli, host, mark):
    random = Random(host + mark)
    right, wrong, _ = two_tables(cli, random)
    write(host, random, right, HOSTS[host][2](joined(wrong, mark)))
    facts = cli("diff", "t", "--format", "json").facts(1)
    assert [table["status"] for table in facts["tables"]] == ["identical"]
    assert ["could not be cut" in item["reason"] for item in facts["unchecked"]] == [True]


@pytest.mark.parametrize(("title", "status"), [("Nr. 7", 1), ("Table 2", 0), ("Prices", 0)])
def test_unread_numbers_fail_only_under_a_heading_of_the_book(cli, title, status):
    Path("t").write_text(f"{markdown(rows_of(cli, 41))}\n## {title}\n\n" + "70:71:72\n" * 3)
    (item,) = cli("diff", "t", "--format", "json").facts(status)["unchecked"]
    assert "3 lines of numbers" in item["reason"]


@pytest.mark.parametrize("host", HOSTS)
def test_prose_with_numbers_changes_nothing(cli, host):
    table, prose, _ = HOSTS[host]
    parts = prose("Nr. 41"), prose(PROSE), table(rows_of(cli, 41)), prose(PROSE)
    Path("t").write_text("\n\n".join(parts))
    facts = cli("diff", "t", "--format", "json").facts(0)
    assert (len(facts["tables"]), facts["unchecked"]) == (1, [])


@pytest.mark.parametrize("line", ["- {}: 1, 2", "{} (rows 2, 3)", "{} = 4, 5"])
def test_a_list_of_errata_is_no_fault(cli, line):
    rows = rows_of(cli, 41)
    for count in 2, 4:
        errata = "\n".join(line.format(row[0]) for row in rows[1 : count + 1])
        Path("t").write_text(f"{markdown(rows)}\nWe corrected these cells.\n\n{errata}\n")
        assert cli("diff", "t").status == 0


def test_a_heading_goes_with_its_own_table(cli):
    rows = rows_of(cli, 41)
    parts = "## Nr. 7", f"```\n{lined_up(rows)}```", "## Nr. 8", markdown(rows), as_text(rows, ";")
    Path("t").write_text("\n\n".join(parts))
    numbers = [sheet.heading.number for sheet in read_file(Path("t")).sheets]
    assert sorted(numbers, key=str) == ["7", "8", None]


def test_json_is_used_or_named(cli):
    table = json.loads(cli("show", 41, "--format", "json").out)

    def facts(value, form="{}"):
        Path("t").write_text(form.format(json.dumps(value, indent=1)))
        return cli("diff", "t", "--format", "json").facts(1)

    (added,) = facts({**table, "entries": [*table["entries"], ["1"] * 7]})["tables"]
    assert (added["status"], added["cells"]) == ("differs", [])
    (item,) = facts({**table, "rows": [*table["rows"], [[3, 1]]]})["unchecked"]
    assert "8 labels" in item["reason"]
    wrong = {**table, "entries": [["77", *table["entries"][0][1:]], *table["entries"][1:]]}
    fenced = markdown(rows_of(cli, 48)) + "\n```json\n{}\n```\n"
    for report in facts({**table, "old": [wrong]}), facts(wrong, fenced):
        assert sorted(len(table["cells"]) for table in report["tables"]) == [0, 1]
