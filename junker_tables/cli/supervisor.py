"""Running a command in a child process, so that it can be stopped and watched at any moment.

During a call into FLINT neither a signal handler nor another thread runs, and when FLINT runs out
of memory it aborts the process. The parent does no work, so it is always awake: it passes signals
on, ends a child that does not heed them, turns the spinner, and reports a child that was killed.
"""

import os
import select
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import cycle

from junker_tables.cli import output, statuses

_GRACE = 0.6  # seconds for the child to clean up after a signal
_PATIENCE = 0.7  # seconds before the spinner shows
_TICK = 0.1


def supervised(work: Callable[[], int], cleans_up: bool) -> int:
    """The exit status of `work`.

    Windows cannot fork. There Ctrl-C ends the process at once, unless the work `cleans_up`.
    """
    names = [getattr(signal, n) for n in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, n)]
    stops = [name for name in names if signal.getsignal(name) is not signal.SIG_IGN]  # as by nohup
    if not hasattr(os, "fork"):
        return _reported(_heeding(work, stops, cleans_up))
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if it were ignored, the status would be lost
    signal.pthread_sigmask(signal.SIG_BLOCK, stops)  # until each side has its handlers
    (hush_read, hush_write), (done_read, done_write), (life_read, life_write) = (
        os.pipe() for _ in range(3)
    )
    try:
        child = os.fork()
    except OSError:  # no further process is allowed
        return _reported(_heeding(work, stops))
    if not child:
        for end in hush_read, done_write, life_write:
            os.close(end)
        _end_with_parent(life_read)
        output.clear_line = _asking(hush_write, done_read)
        sys.exit(_heeding(work, stops))
    for end in hush_write, done_read, life_read:
        os.close(end)
    return _reported(_watch(child, stops, hush_read, done_write))


def _heeding(work: Callable[[], int], stops: list[signal.Signals], cleans_up: bool = True) -> int:
    heeding = True

    def interrupt(*_: object) -> None:
        nonlocal heeding
        if heeding:
            heeding = False  # a second signal must not cut the cleaning up
            raise KeyboardInterrupt

    try:
        _handle(stops, interrupt if cleans_up else signal.SIG_DFL)
        status = work()
        heeding = False
    except KeyboardInterrupt:
        return statuses.INTERRUPTED
    return status


def _handle(stops: list[signal.Signals], handler: Callable[..., object] | signal.Handlers) -> None:
    for name in stops:
        signal.signal(name, handler)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, stops)


def _end_with_parent(pipe: int) -> None:
    """When the parent's end closes, the kernel sends SIGIO, which on Linux ends the process."""
    import fcntl

    signal.signal(signal.SIGIO, signal.SIG_DFL if sys.platform == "linux" else _orphaned)
    with suppress(OSError):
        fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)


def _orphaned(*_: object) -> None:
    raise KeyboardInterrupt


def _asking(hush: int, done: int) -> Callable[[], None]:
    def clear_line() -> None:
        with suppress(OSError):
            os.write(hush, b".")
            os.read(done, 1)  # the parent closes its end once the spinner is gone

    return clear_line


def _watch(child: int, stops: list[signal.Signals], hush: int, done: int) -> int:
    """The child's status, or minus the signal that ended it."""
    stopped: list[float] = []

    def pass_on(*_: object) -> None:
        stopped.append(time.monotonic())
        with suppress(ProcessLookupError):
            os.kill(child, stops[0])

    _handle(stops, pass_on)
    spinner, listening = _Spinner(), True
    while not (ended := os.waitpid(child, os.WNOHANG))[0]:
        if not listening:
            time.sleep(0.001)
        elif select.select([hush], [], [], _TICK)[0]:
            listening = bool(os.read(hush, 64))
            if not spinner.stopped:
                spinner.stop()
                os.close(done)
        else:
            spinner.turn()
        if stopped and time.monotonic() > stopped[0] + _GRACE:
            os.kill(child, signal.SIGKILL)
    _handle(stops, lambda *_: None)
    spinner.stop()
    status = os.waitstatus_to_exitcode(ended[1])
    return statuses.INTERRUPTED if stopped and status < 0 else status


def _reported(status: int) -> int:
    if status == statuses.INTERRUPTED:
        output.tell("Interrupted.")
    if status >= 0:
        return status
    name = signal.Signals(-status).name if -status in [*signal.Signals] else f"signal {-status}"
    if name in ("SIGABRT", "SIGKILL"):
        output.tell(
            f"Error: the calculation was ended by {name}, most likely for lack of memory. "
            "Ask for something smaller."
        )
        return statuses.REFUSED
    output.tell(f"Error: the calculation was ended by {name}. Nothing is claimed.")
    return statuses.FAULT


class _Spinner:
    """One line on a terminal. It hides no cursor, so a kill leaves the terminal as it was."""

    def __init__(self) -> None:
        self.stopped, self._width = False, 0
        self._start, self._frames = time.monotonic(), cycle("|/-\\")

    def turn(self) -> None:
        elapsed = time.monotonic() - self._start
        if not self.stopped and elapsed > _PATIENCE and os.environ.get("TERM") != "dumb":
            self._show(f"{next(self._frames)} Working, {elapsed:.0f} s. Ctrl-C stops.")

    def stop(self) -> None:
        if self._width:
            self._show("")
        self.stopped = True

    def _show(self, text: str) -> None:
        with suppress(OSError):  # not a terminal, or one that has gone
            if os.tcgetpgrp(2) == os.getpgrp():  # a job in the background stays silent
                os.write(2, f"\r{text:<{self._width}}\r".encode())
                self._width = len(text)
