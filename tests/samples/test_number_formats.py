"""Columns in every number format, against the numbers that were written."""

import re
from fractions import Fraction
from pathlib import Path
from random import Random

import openpyxl
import pytest

from junker_tables.table_readers.decimal_separators import plain_numbers

FORMATS = [
    *((group, ".") for group in (",", " ", "\u2009", "\xa0", "'", "’", "Indian")),
    *((group, ",") for group in (".", " ", "\u202f", "'")),
]


def spelt(value, places, group, sign):
    units, decimals = divmod(int(abs(value) * 10**places), 10**places)
    if group == "Indian":
        digits = re.sub(r"(?<=\d)(?=(\d\d)*\d{3}$)", ",", str(units))
    else:
        digits = f"{units:,}".replace(",", group)
    return ("-" if value < 0 else "") + digits + (f"{sign}{decimals:0{places}}" if places else "")


def column(random, group, sign):
    """Most cells have two readings, and one somewhere decides."""
    sizes = [random.choice([(999_999, 0), (999, 0), (999_999, 3)]) for _ in range(8)]
    pairs = [(Fraction(random.randint(-top, top), 10**places), places) for top, places in sizes]
    places = random.choice([0, 1, 2])
    pairs.insert(random.randrange(9), (Fraction(random.randint(10**8, 10**9), 10**places), places))
    return [value for value, _ in pairs], [spelt(*pair, group, sign) for pair in pairs]


def total(cli, text, *options):
    Path("data.csv").write_text(text, encoding="utf-8")
    return cli("expand", "p1", "--data", "data.csv", *options)


@pytest.mark.parametrize(("group", "sign"), FORMATS)
def test_a_column_has_one_format(cli, group, sign):
    random = Random(group + sign)
    for _ in range(30):
        values, texts = column(random, group, sign)
        plain = plain_numbers([*texts, "", "1/2", "Table 1.5"])
        assert [*map(Fraction, plain[:-3])] == values, texts
        assert plain[-3:] == ["", "1/2", "Table 1.5"]
    for mark in ",;\t":
        values, texts = column(random, group, sign)
        text = f"name{mark}v\n" + "".join(f'Ann{mark}"{text}"\n' for text in texts)
        assert total(cli, text, "--columns", "v").out == f"{sum(values)}\n", text


@pytest.mark.parametrize(
    ("text", "answer", "noted"),
    [
        ("v\n1.234\n12.500\n980\n1.100.000\n", "1114714", "1.234 in row 2 is 1234"),
        ("v\n" + "1.001\n" * 1500 + "1.100.000\n", "2601500", "because of 1.100.000"),
        ("v;w\n" + "1.001;1\n" * 1500 + "7;2,5\n", "1501507", "2,5 in another column"),
        ("v;w\n1.234;2,5 kg\n2.000;3 kg\n", "3234", "2,5 kg in another column"),
        ("v\tw\n1,234\t2.5\n2,000\t3\n", "3234", "2.5 in another column"),
        ("v;w\n1.500;2,5\n0.5;3\n", "2", "column 1"),
        ("v;day\n1.500;1.2.2024\n2.500;3.4.2024\n", "4", "the point was read as a decimal sign"),
        ("v;w\n1,500;1\n2,500;3\n", "4", "the comma was read as a decimal sign"),
        ("v;w\n1.5;1\n2,5;3\n", "4", "two number formats"),
        ("v\tw\n$1,234\t1\n(2,000)\t1\n$5.50\t1\n", "-1521/2", "parting thousands"),
        ("v\n1\u2009234\n980\n", "2214", "column 1"),
    ],
    ids=lambda value: value[:20],
)
def test_a_choice_is_noted(cli, text, answer, noted):
    outcome = total(cli, text)
    assert outcome.out == f"{answer}\n" and noted in outcome.err


@pytest.mark.parametrize(
    "cells",
    [("1.5", "1.100.000"), ("2,5", "1,234.5"), ("1.234,5", "1,234.5"), ("1.5", "2,5", "1.234")],
)
def test_a_conflict_names_its_cells(cli, cells):
    text = "v;w\n" + "".join(f"{cell};1\n" for cell in cells)
    assert total(cli, text).refused(*(f"{cell!r} in row {i}" for i, cell in enumerate(cells, 2)))


@pytest.mark.parametrize(
    ("rows", "answer"),
    [
        ([[1.234, "2,5"], [2.125, "3,5"]], "3.359"),
        ([[1.234, 1], ["2,5", 1], ["1.100.000", 1], ["2.125", 1]], "1102128.734"),
        ([["1.234", "2,5"], ["2.125", 0.5]], "3359"),
    ],
)
def test_a_stored_number_is_never_thousands(cli, rows, answer):
    book = openpyxl.Workbook()
    for row in ["v", "w"], *rows:
        book.active.append(row)
    book.save("data.xlsx")
    assert cli("expand", "p1", "--data", "data.xlsx").out == f"{Fraction(answer)}\n"


@pytest.mark.parametrize(
    "texts", [[], ["1,234", "980"], ["1.234", "1,234"], ["1 2", "1 120"], ["1.2.2024", "a\nb"]]
)
def test_what_a_column_does_not_decide_stays(texts):
    assert plain_numbers(texts) == texts


def test_any_texts_give_as_many_and_keep_their_digits():
    random = Random(0)
    for _ in range(2000):
        texts = ["".join(random.choices("0123.,' -/e\n{}", k=random.randrange(9))) for _ in "abc"]
        for text, plain in zip(texts, plain_numbers(texts), strict=True):
            assert re.findall(r"\d", text) == re.findall(r"\d", plain)
