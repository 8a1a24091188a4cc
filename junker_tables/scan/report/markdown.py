"""A survey as Markdown, with every cell that differs."""

from collections.abc import Iterator

from junker_tables.render.templates import fill
from junker_tables.scan.compare import Survey
from junker_tables.scan.report import grid, words
from junker_tables.textio.escaping import markdown_text


def report(survey: Survey) -> Iterator[str]:
    return fill(
        "markdown/diff.md.j2", None, survey=survey, words=words, grid=grid, text=markdown_text
    )
