"""How well and how fast does `diff` read page images? Plants errors, and counts those listed.

The books are generated: the 108 tables, typeset and spoilt. On real pages the errors go into the
transcription.
"""

import argparse
import csv
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from printing import BOOKS, NUMBERS, SETS, Book, ensure_book, entries
from printing.scoring import Place, Tables, score

import junker_tables
from junker_tables import limits
from junker_tables.processes import usable_cores
from junker_tables.scan.compare import compare
from junker_tables.scan.identify.user_hints import Hints
from junker_tables.scan.load_documents import ReadOptions

SHARE = 25  # cells of a real page for each error
TIMED_PAGES = 3  # of each plain book, in which both programs find the tables and so do all the work
COLUMNS = (
    "pages",
    "tables checked",
    "only listed",
    "neither",
    "errors planted",
    "listed",
    "unread",
    "passed",
    "right cells (non-zero)",
    "listed",
    "per 1,000 (of non-zero)",
    "unread",
    "per 100 (of non-zero)",
)


def report(name: str, count: Counter[str]) -> None:
    """Print one row of the report, from the counts that `score` gives."""

    def rates(key: str, per: int) -> str:
        scaled = per * count[key]
        return f"{scaled / count['right']:.2f} ({scaled / count['right_non_zero']:.2f})"

    cells = (
        name,
        count["tables_checked"],
        count["tables_listed"],
        count["tables_missed"],
        count["errors"],
        f"{count['errors_listed']} ({count['errors_listed'] / max(1, count['errors']):.1%})",
        count["errors_unread"],
        count["errors_passed"],
        f"{count['right']:,} ({count['right_non_zero']:,})",
        count["right_listed"],
        rates("right_listed", 1000),
        count["right_unread"],
        rates("right_unread", 100),
    )
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def score_book(book: Book, folder: Path, jobs: int) -> Counter[str]:
    """Run `diff` on a generated book, and count its findings against the planted errors."""
    planted: set[Place] = {error[:3] for error in ensure_book(book, folder)}
    tables: Tables = {number: entries(number) for number in NUMBERS}
    survey = compare([book.path(folder)], Hints(), limits.MAX_ROWS, ReadOptions(jobs=jobs))
    return score(survey, tables, planted)


def report_books(books: Sequence[Book], folder: Path, jobs: int) -> None:
    """Print a row for each book, and the total of each set of books."""
    for name, members in SETS.items():
        chosen, total = [book for book in members if book in books], Counter[str]()
        for book in chosen:
            count = score_book(book, folder, jobs)
            report(f"{book.name}, {book.dpi} dpi", count)
            total += count
        if len(chosen) > 1:
            report(f"**{name}**: {len(chosen)} books", total)


def score_real_page(image: Path) -> Counter[str]:
    """Run `diff` on a real page against its transcription with changed digits, and score it."""
    source, rng = image.with_suffix(".csv"), random.Random(image.name)
    rows = list(csv.reader(source.read_text(encoding="utf-8").splitlines()))
    table = [[cell if re.search("[1-9]", cell) else "" for cell in row[1:]] for row in rows[1:]]
    places = [(i, j) for i in range(1, len(rows)) for j in range(1, len(rows[i]))]
    chosen = rng.sample(
        [(i, j) for i, j in places if re.search("[0-9]", rows[i][j])], len(places) // SHARE
    )
    for i, j in chosen:
        digit = rng.choice([*re.finditer("[0-9]", rows[i][j])])
        other = rng.choice("0123456789".replace(digit[0], ""))
        rows[i][j] = rows[i][j][: digit.start()] + other + rows[i][j][digit.end() :]
    with tempfile.TemporaryDirectory() as folder:
        with (altered := Path(folder, source.name)).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        survey = compare([image], Hints(), limits.MAX_ROWS, ReadOptions(), altered)
    return score(survey, {None: table}, {(None, i - 1, j - 1) for i, j in chosen})


def seconds_of_diff(python: Sequence[str], pages: Sequence[Path]) -> float:
    """The seconds that a whole process of `diff` takes on some pages.

    It starts beside the package that this benchmark has imported.
    """
    command = [*python, "-m", "junker_tables", "diff", *map(str, pages), "--format", "json"]
    checkout, start = Path(junker_tables.__file__).parents[1], time.perf_counter()
    done = subprocess.run(command, cwd=checkout, capture_output=True, text=True)
    if done.returncode > 1 or not done.stdout:
        sys.exit(f"diff failed in {python[0]}:\n{done.stderr}")
    return time.perf_counter() - start


def report_speed(release: Path, folder: Path) -> None:
    """Print the seconds a page of a release and of this checkout.

    The two take turns, book by book, so that a busy machine slows both alike.
    """
    theirs, ours, count = 0.0, 0.0, TIMED_PAGES * len(SETS["plain"])
    for k, book in enumerate(SETS["plain"]):
        ensure_book(book, folder)
        pages = sorted(book.path(folder).absolute().glob("*.jpg"))
        # A run of pages from another part of each book: the tables grow towards the end.
        first = len(pages) * (2 * k + 1) // (2 * len(SETS["plain"]))
        pages = pages[first : first + TIMED_PAGES]
        theirs += seconds_of_diff([str(release.absolute()), "-I"], pages)  # -I: not the checkout
        ours += seconds_of_diff([sys.executable], pages)
    print(
        f"\nOn the same {count} pages, the release takes {theirs / count:.2f} s a page and this "
        f"checkout {ours / count:.2f} s: {theirs / ours:.2f} times the speed."
    )


def arguments() -> argparse.Namespace:
    """Read and check the command line of this benchmark."""
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("real", nargs="?", type=Path, help="a folder of real pages, each with a CSV of its name")
    add(
        "--books",
        nargs="*",
        choices=[*SETS, *BOOKS],
        default=[*SETS],
        metavar="NAME",
        help="sets or books, from %(choices)s; all without the option, and none without a name",
    )
    add("--keep", type=Path, metavar="FOLDER", help="keep the books here, and use those that are")
    add("--write-only", action="store_true", help="write the books, and measure nothing")
    add("--release", type=Path, metavar="PYTHON", help="time the release in this Python, and ours")
    add("--jobs", type=int, default=usable_cores(), help="pages of a book that are read at once")
    options = parser.parse_args()
    if options.write_only and not options.keep:
        parser.error("--write-only needs --keep FOLDER.")
    if options.release and not options.release.is_file():
        parser.error(f"there is no Python at {options.release}.")
    return options


def main() -> None:
    """Write the chosen books, and print how well and how fast `diff` reads them."""
    options = arguments()
    books = [book for name in options.books for book in SETS.get(name) or [BOOKS[name]]]
    if options.write_only:
        for book in books:
            ensure_book(book, options.keep)
        return
    if books or options.real:
        print("|", " | ".join(COLUMNS), "|\n| --- " + "| --: " * (len(COLUMNS) - 1) + "|")
    for table in sorted(options.real.glob("*.csv")) if options.real else ():
        for image in sorted(set(table.parent.glob(f"{table.stem}.*")) - {table}):
            report(image.name, score_real_page(image))
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        report_books(books, folder, options.jobs)
        if options.release:
            report_speed(options.release, folder)


if __name__ == "__main__":
    main()
