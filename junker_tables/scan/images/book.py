"""The images of all pages, from one file or from many, read as one book."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack

from junker_tables.processes import pool_of
from junker_tables.scan.images.files import Leaf
from junker_tables.scan.images.page import read_page
from junker_tables.scan.positions.folios import printed_numbers
from junker_tables.scan.sheets import Sheet


def sheets(leaves: Sequence[Leaf], jobs: int, advance: Callable[[int], object]) -> list[Sheet]:
    """Each job holds the pixels of one page. Of a page that is read, only its tables are kept."""
    pages = []
    with ExitStack() as stack:
        results = map(_read, leaves)
        if min(jobs, len(leaves)) > 1:
            pool = stack.enter_context(pool_of(min(jobs, len(leaves)), "Take fewer --jobs."))
            results = pool.map(_read, leaves)  # type: ignore[assignment]
        for page in results:
            pages.append(page)
            advance(1)
    numbers = printed_numbers([candidates for _, candidates in pages])
    for leaf, (found, _), number in zip(leaves, pages, numbers, strict=True):
        for sheet in found:
            sheet.file, sheet.page, sheet.printed_page = str(leaf.path), leaf.page, number
    return [sheet for found, _ in pages for sheet in found]


def _read(leaf: Leaf) -> tuple[list[Sheet], set[int]]:
    return read_page(leaf.grey(), leaf.name)
