"""Running a command so that it can be stopped at any moment, and always ends with a status.

During a call into FLINT neither a signal handler nor another thread runs, and when FLINT runs out
of memory it aborts. No process can answer for itself then. So a child does the work and never
returns, while the parent only waits: it passes signals on, and kills a child that is deaf to them.
"""

import atexit
import os
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from junker_tables.cli import output, statuses
from junker_tables.cli.spinner import Spinner

_GRACE = 0.6  # seconds for the child to clean up after a signal
_TICK = 0.1

_SignalTimes = dict[int, float]
"""The signals that have come, each with its time."""


def supervised(work: Callable[[], int], cleans_up: bool) -> int:
    """Run `work` so that a signal can stop it, and return its exit status.

    After Ctrl-C the process ends by SIGINT instead.

    Windows cannot fork. There Ctrl-C ends the process at once, unless the work `cleans_up`.
    """
    received: _SignalTimes = {}
    status = (
        _in_child(work, received)
        if hasattr(os, "fork")
        else _run_interruptibly(work, received, cleans_up)
    )
    if status == statuses.INTERRUPTED or (status < 0 and received):
        output.tell("Interrupted.")
        status = statuses.INTERRUPTED
    if signal.SIGINT in received and os.name == "posix":
        # A shell goes on with its loop after any command that merely exits.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    return _report_killed(-status) if status < 0 else status


def leave(status: int) -> NoReturn:
    """End the process. Taking the interpreter apart would only cost time."""
    try:
        atexit._run_exitfuncs()
        output.flush_streams()
    finally:
        os._exit(status)


def _stop_signals() -> list[signal.Signals]:
    names = [getattr(signal, n) for n in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, n)]
    return [name for name in names if signal.getsignal(name) is not signal.SIG_IGN]  # as by nohup


def _set_handler(handler: Callable[..., object] | signal.Handlers) -> None:
    for name in _stop_signals():
        signal.signal(name, handler)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _stop_signals())


def _run_interruptibly(
    work: Callable[[], int], received: _SignalTimes, cleans_up: bool = True
) -> int:
    """Run `work` in this process, and return its status or that of an interruption."""
    working = True

    def interrupt(number: int, _: object) -> None:
        nonlocal working
        received.setdefault(number, time.monotonic())
        if working:
            working = False  # a second signal must not cut the cleaning up
            raise KeyboardInterrupt

    try:
        _set_handler(interrupt if cleans_up else signal.SIG_DFL)
        status = work()
        working = False
    except KeyboardInterrupt:
        status = statuses.INTERRUPTED
    return status


def _in_child(work: Callable[[], int], received: _SignalTimes) -> int:
    """Run `work` in a child process, and return its status, or minus the signal that ended it."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if it were ignored, the status would be lost
    signal.pthread_sigmask(signal.SIG_BLOCK, _stop_signals())  # until each side has its handlers
    try:
        spinner, lifeline = Spinner(), os.pipe()
        child = os.fork()
    except OSError:  # no further process is allowed
        return _run_interruptibly(work, received)
    if not child:
        output.clear_line = spinner.stop
        _work_and_exit(work, *lifeline)

    def pass_on(number: int, _: object) -> None:
        received.setdefault(number, time.monotonic())
        with suppress(ProcessLookupError):
            os.kill(child, number)

    def tick(*_: object) -> None:
        spinner.turn()
        if received and time.monotonic() > min(received.values()) + _GRACE:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGKILL)

    _set_handler(pass_on)
    signal.signal(signal.SIGALRM, tick)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
    signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
    status = os.waitpid(child, 0)[1]
    signal.setitimer(signal.ITIMER_REAL, 0)
    _set_handler(lambda number, _: received.setdefault(number, 0.0))
    spinner.stop(wait=False)
    return os.waitstatus_to_exitcode(status)


def _work_and_exit(work: Callable[[], int], lifeline: int, parents_end: int) -> NoReturn:
    """Run `work` as the child, and exit with its status.

    The child ends with its parent: when the parent's end of the pipe `lifeline` closes, the kernel
    sends SIGIO, which on Linux ends the process.
    """
    status = statuses.FAULT
    try:
        import fcntl

        orphaned = signal.SIG_DFL if sys.platform == "linux" else signal.default_int_handler
        signal.signal(signal.SIGIO, orphaned)
        with suppress(OSError):
            fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
        os.close(parents_end)
        atexit._clear()  # these are the parent's
        status = _run_interruptibly(work, {})
    finally:
        leave(status)


def _report_killed(number: int) -> int:
    """Say which signal ended the calculation, and return the exit status for it."""
    name = signal.Signals(number).name if number in [*signal.Signals] else f"signal {number}"
    if name in ("SIGABRT", "SIGKILL"):
        output.tell(
            f"Error: the calculation was ended by {name}, most likely for lack of memory. "
            "Ask for something smaller."
        )
        return statuses.REFUSED
    output.tell(f"Error: the calculation was ended by {name}. Nothing is claimed.")
    return statuses.FAULT
