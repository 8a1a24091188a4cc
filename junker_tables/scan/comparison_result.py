"""The result of a comparison, from which every report is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from junker_tables.scan.judge import Finding
from junker_tables.scan.judge.review_cases import Case
from junker_tables.scan.model import Unchecked


@dataclass
class MarksOutcome:
    """What became of the lines of a file of marks, apart from those that were given to cases."""

    path: Path
    digest: str  # of its content
    unused: list[tuple[str, str]] = field(default_factory=list)  # each line, with the reason
    kept: list[dict[str, str]] = field(default_factory=list)  # those that another run may use
    moved: dict[str, str] = field(default_factory=dict)  # a file's marks were given to another
    outdated: int = 0  # marks other than misprints, where nothing differs any more


@dataclass
class Survey:
    """All that one comparison has found, and all that it has not checked."""

    source: str  # what was read, in words
    paths: Sequence[Path] = ()  # none for the bundled text
    selected: bool = False  # whether the user asked for certain tables
    against: Path | None = None  # the file that has the right cells, unless they are computed
    tables: list[Finding] = field(default_factory=list)
    absent: list[int] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)  # some of those, in a sentence each
    notes: list[str] = field(default_factory=list)  # on how the files were read
    cases: list[Case] = field(default_factory=list)
    marks: MarksOutcome | None = None

    @property
    def agrees(self) -> bool:
        """Whether every table that was checked is right."""
        return all(table.cells.status in ("identical", "settled") for table in self.tables)

    @property
    def passes(self) -> bool:
        """Whether the exit status is 0: all tables agree, and nothing important is unchecked."""
        return self.agrees and not any(item.fails for item in self.unchecked)
