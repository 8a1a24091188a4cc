"""From the lines of an OCR file to words that each have a box."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from statistics import median

from junker_tables.errors import FileError
from junker_tables.scan.model import Page, Rows, Word, Words
from junker_tables.scan.read.ocr.tokens import Extent, Line, Token
from junker_tables.scan.read.omitted_words import omitted, struck_out

_CHARACTER_WIDTH = 0.55  # in heights of a word, as is the next
_SCRIPT_GAP = 0.5


class Placer:
    """What gives the words of one OCR file their boxes, and notes those that it leaves out."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._unplaced: list[str] = []
        self._struck: list[str] = []
        self._has_words = self._has_positions = False

    def page(self, lines: Iterable[Line], number: int) -> Page:
        """The page that has these lines of words."""
        return self.page_of([Words(self.words(lines), scanned=True)], number)

    def words(self, lines: Iterable[Line]) -> list[Word]:
        """The words of some lines, each with a box. Those that get none are noted."""
        lines, words = list(lines), []
        heights = [t.box.bottom - t.box.top for line in lines for t in line.tokens if t.box]
        usual_height = median([height for height in heights if height] or [0])
        for line in lines:
            placed = []
            for text, box, struck in _with_boxes(line, usual_height):
                if struck:
                    self._struck.append(struck)
                if text and box:
                    placed.append(Word(text, *box))
                elif text:
                    self._unplaced += text.split()
            words += _with_scripts(placed)
        self._has_words |= bool(self._unplaced)
        self._has_positions |= bool(words)
        return words

    def cell_text(self, lines: Iterable[Line]) -> str:
        """The text of a cell that the file marks as such, whose words therefore need no boxes."""
        tokens = [token for line in lines for token in line.tokens]
        self._struck += [token.struck for token in tokens if token.struck]
        self._has_positions = True
        text = " ".join(token.text for token in tokens if token.text)
        return text.replace(" ^{", "^{").replace(" _{", "_{")

    def page_of(self, parts: Sequence[Rows | Words], number: int) -> Page:
        """The page that has these parts, with messages on what was left out since the last page."""
        lost_numbers = any(map(str.isdigit, "".join(self._unplaced)))
        reasons = omitted(self._unplaced, "has no position", "have no position")
        reasons += struck_out(self._struck)
        self._unplaced, self._struck = [], []
        return Page(parts, number, unused=reasons, lost_numbers=lost_numbers)

    def check(self) -> None:
        """Raise `FileError` if the file had words, but none of them had a position."""
        if self._has_words and not self._has_positions:
            raise FileError(
                f"{self._name} has no word with a proper position. Export it again, with "
                "coordinates."
            )


def _with_boxes(line: Line, usual_height: float) -> Iterator[Token]:
    """The tokens of a line, with a box for those whose line or neighbours tell where they stand."""
    tokens = [token for token in line.tokens if token.text or token.struck]
    if line.box and not any(token.box for token in tokens):
        text = " ".join(token.text for token in tokens if token.text)
        struck = " ".join(token.struck for token in tokens if token.struck)
        left, top, right, bottom = line.box
        if top == bottom:
            top -= usual_height or (right - left) / max(len(text), 1) / _CHARACTER_WIDTH
        yield Token(text, Extent(left, top, right, bottom), struck)
        return
    start = 0
    for has_box, run in groupby(tokens, lambda token: bool(token.box)):
        group = list(run)
        stop = start + len(group)
        before = tokens[start - 1].box if start else None
        after = tokens[stop].box if stop < len(tokens) else None
        yield from group if has_box else _spread_between(group, before, after, line.box)
        start = stop


def _spread_between(
    tokens: Sequence[Token], before: Extent | None, after: Extent | None, line: Extent | None
) -> Sequence[Token]:
    """Tokens without boxes, spread evenly between their neighbours or the ends of their line."""
    neighbours = [box for box in (before, after) if box]
    left, right = (line.left, line.right) if line else (None, None)
    if before:
        left = before.right
    if after:
        right = after.left
    if left is None or right is None or right <= left:
        return tokens
    _, top, _, bottom = max(neighbours, key=lambda box: box.bottom - box.top)
    if any(box.top > bottom or box.bottom < top for box in neighbours):
        return tokens
    length = sum(len(token.text) or 1 for token in tokens)
    pitch = min(_CHARACTER_WIDTH * (bottom - top), (right - left) / length)
    gap = (right - left - pitch * length) / (len(tokens) - 1 + len(neighbours))
    placed, x = [], left + gap if before else left
    for token in tokens:
        width = pitch * (len(token.text) or 1)
        placed.append(token._replace(box=Extent(x, top, x + width, bottom)))
        x += width + gap
    return placed


def _with_scripts(line: Iterable[Word]) -> list[Word]:
    """The words of a line, with each index or exponent joined to the word before it."""
    words: list[Word] = []
    for word in line:
        if words and word.text.startswith(("^{", "_{")) and _touches(words[-1], word):
            base = words.pop()
            word = base._replace(text=base.text + word.text, right=max(base.right, word.right))
        words.append(word)
    return words


def _touches(base: Word, script: Word) -> bool:
    beside = base.left < script.left <= base.right + _SCRIPT_GAP * base.height
    return beside and abs(script.y - base.y) < base.height
