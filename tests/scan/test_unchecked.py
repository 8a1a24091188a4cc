"""Every file, page, heading and table that was seen is checked, or listed with the reason."""

import random
from pathlib import Path

import pytest
from drawn_pages import drawn, labelled
from foreign_tables import BARE, falling, matrix, planted

from junker_tables.render.formats import EXTENSIONS
from support import as_text, rows_of

JUNK = as_text([[str(70 + 3 * i + j) for j in range(4)] for i in range(4)])


def report(cli, status, *words):
    return cli("diff", *words, "--format", "json").facts(status)


def listed(facts):
    return [(item["file"], item["page"], item["heading"]) for item in facts["unchecked"]]


def first_line(cli, *words):
    return cli("diff", *words).out.splitlines()[0]


@pytest.mark.parametrize(
    ("more", "heading", "status"),
    [
        (f"Nr. 36.\n{JUNK}", "Nr. 36.", 1),
        (f"Table 2\n{JUNK}", "Table 2", 0),
        ("Nr. 36.\nThe scanner jammed here.", "Nr. 36.", 1),
        ("Nr. 36 and Nr. 37 are left for another day.", "Nr. 36 and Nr. 37 are left", 0),
        ("Weight (4,3), kind f\n", "Weight (4,3), kind f", 1),
    ],
)
def test_a_table_or_heading_beside_a_right_table(cli, more, heading, status):
    Path("t.csv").write_text(f"{as_text(rows_of(cli, 30))}\n{more}")
    (item,) = report(cli, status, "t.csv")["unchecked"]
    assert (item["file"], item["page"]) == ("t.csv", None) and item["heading"].startswith(heading)
    assert "1 table, but 1 " in first_line(cli, "t.csv")
    for name in "text", "markdown", "html":
        assert item["reason"][:20] in " ".join(cli("diff", "t.csv", "--format", name).out.split())
    assert "not checked" in cli("diff", "t.csv", "--format", "csv").err
    assert cli("diff", "t.csv", "--number", 30).status == 0


def test_a_list_of_contents_is_no_fault(cli):
    Path("t.csv").write_text("Nr. 30\nNr. 36\n" + cli("show", "30,36", "--format", "csv").out)
    assert report(cli, 0, "t.csv")["unchecked"] == []
    assert "options leave out" in report(cli, 0, "t.csv", "--number", 36)["unchecked"][0]["reason"]


def test_nothing_that_we_write_is_left_unchecked(cli):
    formats = [f"--format={name}" for name in EXTENSIONS]
    for style in "table", "equations":
        cli("generate", "--number", "1,30,66", "--style", style, "--out", style, *formats)
        assert report(cli, 0, style)["unchecked"] == []


@pytest.mark.parametrize("seed", range(8))
def test_a_text_that_mixes_formats_has_all_its_tables_checked(cli, seed):
    rng = random.Random(seed)
    forms = [["csv"], ["markdown"], ["latex"], ["text"], ["markdown", "--style", "equations"]]
    numbers = sorted(rng.sample(range(25, 49), 3))
    chosen = zip(numbers, rng.sample(forms, 3), strict=True)
    texts = [cli("show", number, "--format", *form).out for number, form in chosen]
    entries, wrong = planted(5, "f", 1)
    texts.append(BARE[rng.choice(["sage", "gap"])](matrix(entries, falling(5), falling(5))))
    rng.shuffle(texts)
    Path("t.txt").write_text("\n\nSome words between.\n\n".join(texts), encoding="utf-8")
    tables = report(cli, 1, "t.txt")["tables"]
    assert [(t["number"], len(t["cells"])) for t in tables] == [
        *((number, 0) for number in numbers),
        (54, len(wrong)),
    ]


def test_the_files_of_a_folder(cli):
    Path("f/.git").mkdir(parents=True)
    Path("f/a.csv").write_text(as_text(rows_of(cli, 30)))
    for name in "b.dat", "c.pdf", "d.png", "index.md", ".git/x.csv", ".DS_Store":
        Path("f", name).write_text("Some words.")
    files = sorted(Path(file).name for file, _, _ in listed(report(cli, 0, "f")))
    assert files == ["b.dat", "c.pdf", "d.png", "index.md"]
    assert "4 files were not checked" in first_line(cli, "f")


def page_of(cli, number):
    cells = [row[1:] for row in rows_of(cli, number)[1:]]
    return drawn([(f"Nr. {number}.", labelled(cells))], random.Random(0))


def test_a_folder_of_pages_in_many_formats(cli):
    Path("f").mkdir()
    Path("f/read-me.txt").write_text("Scanned in May.")
    page_of(cli, 19).save("f/1.bmp")
    page_of(cli, 23).save("f/2.gif")
    Path("f/3.heic").write_bytes(b"\0\0\0\x18ftypheic" + bytes(99))
    Path("f/4.jpg").write_bytes(b"")
    page_of(cli, 24).save("f/5.png")
    Path("f/5.png").write_bytes(Path("f/5.png").read_bytes()[:900])
    facts = report(cli, 1, "f")
    assert [(t["number"], t["status"]) for t in facts["tables"]] == [
        (19, "identical"),
        (23, "identical"),
    ]
    reasons = {Path(item["file"]).name: item["reason"] for item in facts["unchecked"]}
    assert sorted(reasons) == ["3.heic", "4.jpg", "5.png", "read-me.txt"]
    assert "HEIC" in reasons["3.heic"] and "damaged" in reasons["5.png"]
    assert cli("diff", "f/3.heic").refused("3.heic", "HEIC", "PNG")


@pytest.mark.sweep
@pytest.mark.parametrize("suffix", ["pbm", "pgm", "ppm", "pcx", "tga", "webp"])
def test_what_pillow_reads(cli, suffix):
    page = page_of(cli, 23)
    page = page.point(lambda grey: 255 * (grey > 150), "1") if suffix == "pbm" else page
    page.save(f"page.{suffix}")
    assert first_line(cli, f"page.{suffix}") == (
        "Every cell agrees, in 1 table, but labels were not read."
    )


def test_pages_without_a_table(cli):
    Path("t.txt").write_text("A title.\f" + cli("show", 30).out + "\fThe end.\f", encoding="utf-8")
    assert listed(report(cli, 0, "t.txt")) == [("t.txt", 1, None), ("t.txt", 3, None)]
    assert listed(report(cli, 0, "t.txt", "--pages", "2-3")) == [("t.txt", 3, None)]


def test_a_wrong_label_is_named_first_and_is_not_excused_in_a_typed_text(cli):
    rows = rows_of(cli, 48)
    right, rows[2][0] = rows[2][0], "sum(x1^3*y2)"
    Path("t.csv").write_text(as_text(rows))
    assert all(words in first_line(cli, "t.csv") for words in ("row 2", "sum(x1^3*y2)", right))
    assert [cli("diff", "t.csv", *more).status for more in ([], ["--source", "typed"])] == [0, 1]


def test_a_long_text_without_a_table_at_its_start_is_not_cut_to_the_end(cli, monkeypatch):
    from junker_tables import limits
    from junker_tables.scan import choose_reader

    lines = []
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 200_000)
    monkeypatch.setattr(
        choose_reader, "detect_format", lambda text, *_, **__: lines.append(text) or (None, None)
    )
    Path("t.txt").write_text("Some words, and 12 more; then 3 4\n" * 9_000)
    assert cli("diff", "t.txt").refused("larger than the limit") and lines == []
