"""Each table and each cell to look up is named with its page."""

import random
from html import escape
from pathlib import Path

import pytest

from support import rows_of


def page(lines):
    words = (
        f"<String HPOS='{90 + 220 * j}' VPOS='{60 * i}' WIDTH='{11 * len(text)}' HEIGHT='20' "
        f"CONTENT='{escape(text)}'/>"
        for i, line in enumerate(lines)
        for j, text in enumerate(line)
        if text
    )
    return f"<Page>{''.join(words)}</Page>"


@pytest.mark.parametrize("seed", range(6))
def test_pages_are_named_as_they_are_printed(cli, seed):
    """The middle page has lost its number. In every third file, all have."""
    rng, numbered = random.Random(seed), seed % 3 > 0
    first, numbers = rng.randint(2, 900), rng.sample(range(25, 49), 3)
    pages, wrong = [], rng.randrange(3)
    for index, number in enumerate(numbers):
        rows = rows_of(cli, number)
        rows[2][1] = "97" if index == wrong else rows[2][1]
        folio = [str(first + index)] if numbered and index != 1 else []
        head, foot = (["F. Junker,", "", *folio], []) if seed % 2 else ([], ["", *folio])
        pages.append(page([head, [], [f"Nr. {number}."], *rows, [], [], foot]))
    Path("scan.xml").write_text(f"<alto><Layout>{''.join(pages)}</Layout></alto>")
    tables = cli("diff", "scan.xml", "--format", "json").facts(1)["tables"]
    for index, number in enumerate(numbers):
        (table,) = (table for table in tables if table["number"] == number)
        where = {"page": index + 1, "printed_page": first + index if numbered else None}
        assert table["pages"] == [where]
        pages_of_suspects = [{key: suspect[key] for key in where} for suspect in table["suspects"]]
        assert pages_of_suspects == ([where] if index == wrong else [])
    words = f"page {first + wrong} ({wrong + 1} " if numbered else f"page {wrong + 1} "
    for name in "text", "markdown", "html":
        report = cli("diff", "scan.xml", "--format", name).out.replace("\\", "")
        assert f"Nr. {numbers[wrong]}, {words}of the file" in report
