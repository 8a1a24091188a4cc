"""The search box of the edition, held against the labels in the CSV files of the same tables."""

import csv
import re
from collections import defaultdict
from pathlib import Path

import pytest

from junker_tables.book.catalogue import BOOK, key_of_stem
from junker_tables.book.grid import compute_grids
from junker_tables.notation.typst import to_typst
from support import needs

pytestmark = needs("chromium")

SEARCH = """texts => texts.map(text => {
    const box = document.getElementById("find");
    box.value = text;
    box.dispatchEvent(new Event("input"));
    const links = [...document.querySelectorAll("#found a, #columns a")];
    return {
        links: links.map(link => [link.getAttribute("href"), link.textContent]),
        hint: document.getElementById("hint").textContent,
    };
})"""


def index_of(cli, visit, options):
    assert cli("generate", "--format", "html", "--format", "csv", *options.split()).status == 0
    return visit("output/html/index.html")


def search(page, texts):
    texts = list(texts)
    return dict(zip(texts, page.evaluate(SEARCH, texts), strict=True))


def addresses(answer):
    """Without those of the second reading of brackets, which each say that they are."""
    return sorted(href for href, text in answer["links"] if "with the brackets" not in text)


def places_in_csv():
    places = defaultdict(list)
    for path in sorted(Path("output/csv").glob("*.csv")):
        head, *rows = csv.reader(path.read_text("utf-8").splitlines())
        for side, labels in ("column", head[1:]), ("row", [row[0] for row in rows]):
            for number, label in enumerate(labels, start=1):
                places[label].append(f"{path.stem}.html#{side}-{number}")
    return {label: sorted(links) for label, links in places.items()}


def spellings(plain, latex, unicode):
    yield from (plain, latex, unicode, to_typst(latex), f"${latex}$", rf"\({latex}\)", f"`{plain}`")
    yield from (plain.replace("*", times) for times in ("", " ", " * ", "·"))
    yield from (plain.replace("^", "**"), plain.upper(), latex.replace(" ", r" \, "))
    yield re.sub(r"([_^])(\d)", r"\1{\2}", latex)
    yield re.sub(r"(_\d|_\{[\d,]+\})(\^\d)", r"\2\1", latex)
    if latex.startswith(r"\Sigma "):
        term, typed = latex.removeprefix(r"\Sigma "), plain[4:-1]
        yield from (rf"\sum {term}", rf"\sum ({term})", rf"\sum\left({term}\right)", term)
        yield from (rf"\sum{{{term}}}", typed, f"sum {typed}", f"∑({typed})", unicode[1:])
        yield "sum({})".format("*".join(reversed(typed.split("*"))))
        yield re.sub(r"_(\d)", lambda point: "_" + "ijklmnopq"[int(point[1]) - 1], latex)
    else:
        yield from ("*".join(reversed(plain.split("*"))), latex.replace(" ", r"\cdot "))
        yield re.sub(r"([^*]+)\^(\d)", lambda m: "*".join([m[1]] * int(m[2])), plain)
        yield re.sub(r"([^*]+)\^", r"(\1)^", plain)


def labels_in_folder(notation, printed):
    """Each label as the CSV files have it, with its spellings in another notation or the same."""
    keys = [key_of_stem(path.stem) for path in sorted(Path("output/csv").glob("*.csv"))]
    labels = {}
    for table in compute_grids(keys):
        for axis in table.rows, table.columns:
            scripts = [axis.labels(notation, script) for script in ("plain", "latex", "unicode")]
            labels.update(
                zip(axis.labels(printed, "plain"), zip(*scripts, strict=True), strict=True)
            )
    return labels


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.sweep)


@pytest.mark.parametrize(
    ("options", "printed", "typed"),
    [
        ("--weight 2,1 --weight 1,1,1", "junker", "junker"),
        slow("--weight 6", "junker", "junker"),
        slow("--weight 6", "junker", "modern"),
        slow("--weight 6", "modern", "modern"),
        slow("--weight 6,1 --weight 1,3 --weight 3,1", "junker", "junker"),
        slow("--weight 2,2 --kind h:f --kind am:p", "junker", "junker"),
        slow("--weight 11,0 --kind b --kind s:m --kind h:f --kind am:e", "classical", "classical"),
    ],
)
def test_every_label_finds_exactly_its_rows_and_columns(cli, visit, options, printed, typed):
    page = index_of(cli, visit, f"{options} --notation {printed}")
    places, labels = places_in_csv(), labels_in_folder(typed, printed)
    assert places.keys() == labels.keys()
    expected = {text: places[label] for label in labels for text in spellings(*labels[label])}
    answers = search(page, expected)
    assert {text: addresses(answer) for text, answer in answers.items()} == expected
    assert not any("No table" in answer["hint"] for answer in answers.values())


@pytest.mark.parametrize("options", ["--weight 2,1 --weight 1,3", slow("--weight 6")])
def test_a_label_is_found_under_any_names_of_its_series(cli, visit, options):
    page, places = index_of(cli, visit, options), places_in_csv()

    def renamed(label, order):
        if label.startswith("sum"):
            return "sum" + label[3:].translate(str.maketrans("xyzt", order))
        digits = str.maketrans("1234", order.translate(str.maketrans("xyzt", "1234")))
        return re.sub(r"(?<=[as])\d+", lambda index: index[0].translate(digits), label)

    typed = {renamed(label, order) for label in places for order in ("yxzt", "yzxt", "tzyx")}
    label_at = {link: label for label, links in places.items() for link in links}
    moved = {}
    for text, answer in search(page, sorted(typed)).items():
        assert answer["links"], text
        for href, words in answer["links"]:
            moves = dict(re.findall(r"(\w) as (\w)", words))
            assert bool(moves) == ("?" in href)
            order = "".join(moves.get(series, series) for series in "xyzt")
            moved.setdefault(renamed(text, order), set()).add(label_at[re.sub(r"\?.*#", "#", href)])
    # Renamed as the link says, the text is the label that the link leads to.
    for text, answer in search(page, moved).items():
        (label,) = moved[text]
        assert addresses(answer) == places[label]


@pytest.mark.sweep
def test_every_number_weight_and_title_finds_its_tables(cli, visit):
    page, expected = index_of(cli, visit, "--weight 6"), defaultdict(set)
    for key in BOOK:
        weight = ",".join(map(str, key.weight))
        texts = [weight, f"({weight})", f"weight {weight}", f"Weight ({weight})", f"[{weight}]"]
        texts += [f" ( {weight.replace(',', ', ')} ) ", f"weight {sum(key.weight)}", key.title]
        texts += [f"({weight}) {key.kind}", f"kind {key.kind}", f"{key.stem}.html", str(key.number)]
        for text in texts:
            expected[text].add(f"{key.stem}.html")
    answers = search(page, expected)
    assert {text: set(addresses(answer)) for text, answer in answers.items()} == expected


def test_nothing_typed_is_dropped_and_nothing_present_is_denied(cli, visit):
    page = index_of(cli, visit, "--weight 3 --number 66")
    no_labels = r"""
        a10; a01; s102; a_{10}; a1*2; a1 2; 2*a1; a1+a2; a1-a2; -a1; a1/2; a1^0*a2; a1^; a1^-1
        a1*s2; q1; a; e[1,,1]; e[0,0]*e[1,0]; m[1,0]*m[0,1]; m[1,0]^2; sum(x1)^2; sum(x1)*y2
        sum(x1)*sum(y1); sum(x1+y1); sum(x1^0*y2); sum(x*y2); sum(x1*a2); sum(); \sum_{i<j} x_i y_j
        a1!; a1'; x1*2; (2,1; 2,1,; 2.1; a1,a2; a1=a1; \bar{a}_1; constructor1
    """
    for text, answer in search(page, re.split(r"; |\s*\n\s*", no_labels.strip())).items():
        assert answer["links"] == [] and "Type a number" in answer["hint"], text
    answers = search(page, ["a10", "x1^2*y2", "(3,2)", "2,3", "a111*a22", "sum(x1^3*y1^2)"])
    assert "no series 0" in answers["a10"]["hint"]
    assert answers["x1^2*y2"]["links"][0][1].endswith("row 2, with Σ before your term")
    assert addresses(answers["(3,2)"]) == addresses(answers["2,3"]) == ["nr-066.html"]
    assert answers["2,3"]["links"][0][1].endswith("with y as x and x as y")
    assert addresses(answers["a111*a22"]) == places_in_csv()["a22*a111"]
    absent = search(page, ["a1111", "(4,3)", "67"])
    assert [answer["hint"] for answer in absent.values()] == [
        "No table here has this label, whose weight is (4,0).",
        "No table here has this weight.",
        "No table here has this number.",
    ]
    page.fill("#find", "a111*a22")
    page.keyboard.press("Enter")
    page.wait_for_selector("td:focus")
    head = "document.querySelectorAll('thead th')[document.activeElement.cellIndex].dataset.latex"
    assert page.evaluate(head) == "a_{22} a_{111}"


def test_after_back_the_results_are_there_and_enter_works(cli, visit):
    page = index_of(cli, visit, "--number 30")
    page.fill("#find", "sum(x1^2*y2)")
    for _ in range(2):
        page.press("#find", "Enter")
        page.wait_for_url("**/nr-030.html#row-2")
        page.go_back()
        page.wait_for_selector("#found a")
