"""The entry point. It forks before it imports click, since the child would copy all that."""

import gc
import os
import sys
from collections.abc import Sequence
from types import FrameType

from junker_tables.cli.output import prepare_streams
from junker_tables.cli.supervisor import leave, supervised


def run(arguments: Sequence[str]) -> int:
    """Run one command and return its exit status."""
    from junker_tables.cli.commands import status_of

    return status_of(arguments)


def main() -> None:
    """Run the command line of this process, and end the process with its exit status."""
    prepare_streams()
    arguments = sys.argv[1:]
    if _is_guest(sys._getframe().f_back):
        sys.exit(run(arguments))
    # NumPy would start threads that we never use.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000, 50)  # most of what we make has no cycles
    leave(supervised(lambda: run(arguments), cleans_up=arguments[:1] == ["generate"]))


def _is_guest(caller: FrameType | None) -> bool:
    """Whether another program runs ours and may go on, as IPython or a profiler does.

    A mere launcher has no frame below it but those of `python -m`, and catches no exception.
    """
    below = caller.f_back if caller else None
    while below and below.f_globals.get("__name__") == "runpy":
        below = below.f_back
    return bool(below or sys.flags.inspect or (caller and caller.f_code.co_exceptiontable))
