"""Results go to standard output, and messages to standard error."""

import sys
from collections.abc import Iterable

from junker_tables.errors import FileError
from junker_tables.escaping import visible


def emit(pieces: Iterable[str]) -> None:
    try:
        sys.stdout.writelines(pieces)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(
            f"cannot write the result: {error.strerror}. Send it to another place."
        ) from None


def say(*lines: str) -> None:
    emit(f"{line}\n" for line in lines)


def tell(message: str) -> None:
    """Messages quote what users gave, so control characters are made harmless."""
    print(*map(visible, message.split("\n")), sep="\n", file=sys.stderr)
