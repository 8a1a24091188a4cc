"""The blocks into which a table is cut for LaTeX, and how they are cut again to fit a page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from junker_tables.render.breaking import break_evenly
from junker_tables.render.latex_metrics import STRETCH, Font

GROUP_GAP = 3.0  # between groups of rows; it guides the eye across blank cells


class Line(NamedTuple):
    cells: Sequence[str]
    ends_group: bool = False
    row: int = 0  # of the table, from 1


@dataclass(frozen=True)
class Block:
    """One tabular. All its text is LaTeX. With `joins` it shares the float of the block before."""

    font: Font
    alignment: str
    gap: float
    width: float
    header: Sequence[str]
    header_height: float
    lines: Sequence[Line]
    subject: str = ""  # which columns it holds
    size: int = 0  # the rows of the table, if the block has to say which of them it holds
    joins: bool = False
    stretch: float = STRETCH

    @property
    def note(self) -> str:
        if not self.size:
            return self.subject
        first, last = self.lines[0].row, self.lines[-1].row
        rows = f"rows~{first}--{last}" if first < last else f"row~{first}"
        return f"{rows}, {self.subject}" if self.subject else f"{rows} of~{self.size}"

    @property
    def height(self) -> float:
        return self.header_height + sum(self._heights())

    def cut(self, height: float, first_loss: float = 0.0) -> list["Block"]:
        """Pieces of at most this height. The first is lower by `first_loss`."""
        heights = self._heights()
        heights[0] += first_loss
        runs = break_evenly(heights, height - self.header_height)
        return [replace(self, lines=self.lines[run.start : run.stop]) for run in runs]

    def _heights(self) -> list[float]:
        return [self.font.step + GROUP_GAP * line.ends_group for line in self.lines]
