"""One line on a terminal that says that the work goes on."""

import os
import select
import time
from contextlib import suppress
from itertools import cycle

_PATIENCE = 0.7  # seconds before it shows


class Spinner:
    """The line "Working" on a terminal, which one process updates and another may remove.

    A pipe holds one byte, the width of the line, and only who has taken that byte writes. No
    cursor is hidden, so a kill leaves the terminal as it was.
    """

    def __init__(self) -> None:
        self._start, self._frames, self._stopped = time.monotonic(), cycle("|/-\\"), False
        self._take, self._give = os.pipe()
        os.set_blocking(self._take, False)
        os.write(self._give, b"\0")

    def turn(self) -> None:
        """Show the next frame and the time so far, once the command has run long enough."""
        elapsed = time.monotonic() - self._start
        if elapsed > _PATIENCE and os.environ.get("TERM") != "dumb":
            with suppress(BlockingIOError):
                text = f"{next(self._frames)} Working, {elapsed:.0f} s. Ctrl-C stops."
                os.write(self._give, bytes([self._show(text)]))

    def stop(self, wait: bool = True) -> None:
        """Remove the line for good. Without `wait`, another process may have done so."""
        while not self._stopped and select.select([self._take], [], [], None if wait else 0)[0]:
            with suppress(BlockingIOError):
                self._show("")
                self._stopped = True

    def _show(self, text: str) -> int:
        """Take the byte from the pipe, overwrite the line, and return its new width."""
        (width,) = os.read(self._take, 1)
        with suppress(OSError):  # not a terminal, or one that has gone
            if (text or width) and os.tcgetpgrp(2) == os.getpgrp():  # silent in the background
                os.write(2, f"\r{text:<{width}}\r".encode())
                return len(text)
        return width
