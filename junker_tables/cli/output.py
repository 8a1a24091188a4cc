"""Printing results to standard output, and messages to standard error."""

import codecs
import io
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress

from junker_tables.errors import FileError
from junker_tables.textio.escaping import greek_name, visible

_MOST_NOTES = 3  # the most that are printed; the others are only counted

clear_line: Callable[[], object] = tuple
"""Removes the spinner for good. Whoever starts one puts a function here."""


def prepare_streams() -> None:
    """Make the standard streams alike on every platform, and safe to use when they are closed."""
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        if getattr(sys, name) is None:
            # Opened the wrong way round, so that every use fails and no file can take the number.
            handle = os.open(os.devnull, os.O_RDONLY if number else os.O_WRONLY)
            setattr(sys, name, os.fdopen(handle, "w" if number else "r", encoding="utf-8"))
    codecs.register_error("spelt", _spell_out)
    if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
        # Under PYTHONUNBUFFERED, Python drops what the system does not take in one write.
        stream = open(sys.stdout.fileno(), "wb", closefd=False)  # noqa: SIM115
        sys.stdout = io.TextIOWrapper(stream, sys.stdout.encoding, line_buffering=True)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="spelt", newline="\n")


def flush_streams() -> None:
    """Flush standard output and standard error, and silence a stream that fails.

    The failure is already reported. Python would try again on its way out, and complain.
    """
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def emit(pieces: Iterable[str], as_file: bool = False) -> None:
    """Print a result to standard output, piece by piece.

    Text for people has the console's encoding. With `as_file` it has the bytes of a file: UTF-8.
    """
    pieces = filter(None, pieces)
    with writing_result(hush=False):  # the long part; rich touches the stream even to measure
        first = next(pieces, "")
    with writing_result():
        if as_file and hasattr(sys.stdout, "buffer"):
            sys.stdout.flush()
            sys.stdout.buffer.write(first.encode(errors="backslashreplace"))
            sys.stdout.buffer.writelines(p.encode(errors="backslashreplace") for p in pieces)
        else:
            sys.stdout.write(first)
            sys.stdout.writelines(pieces)
        sys.stdout.flush()


@contextmanager
def writing_result(hush: bool = True) -> Iterator[None]:
    """A context that turns a failure of standard output into a `FileError`.

    With `hush`, the spinner is removed first, unless the result goes to a file.
    """
    if hush and not _is_plain_file():
        clear_line()
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(
            f"cannot write the result: {error.strerror}. Send it to another place."
        ) from None


def say(*lines: str) -> None:
    """Print lines of a result to standard output."""
    emit(f"{line}\n" for line in lines)


def tell_notes(notes: Sequence[str]) -> None:
    """Print the first few notes to standard error, and the number of the others."""
    for sentence in notes[:_MOST_NOTES]:
        tell(f"Note: {sentence}")
    if more := len(notes[_MOST_NOTES:]):
        tell(f"There are {more:,} more such notes.")


def tell(message: str) -> None:
    """Print a message to standard error.

    Messages quote what users gave, so control characters are made harmless.

    A message that cannot be written is dropped: the status still says what happened.
    """
    clear_line()
    with suppress(OSError):
        print(*map(visible, message.split("\n")), sep="\n", file=sys.stderr, flush=True)


def _is_plain_file() -> bool:
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except OSError:
        return False


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Replace a character that the console lacks.

    A Greek letter becomes its name, which reads back.
    """
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    spelt = greek_name(character) or character.encode("ascii", "backslashreplace").decode()
    return spelt, error.start + 1
