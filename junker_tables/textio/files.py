"""Writing files so that each appears whole or not at all."""

import filecmp
import os
import re
import shutil
import stat
import sys
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from junker_tables.errors import FileError

_CURE = "Check that there is room, and that you may write there, or choose another place."
_SCRATCH = re.compile(r"(\..+\.([0-9a-f]{8})-[0-9a-f]{8})-[0-9a-f]{8}\.part", re.DOTALL)
_MACHINE = f"{zlib.crc32(os.fsencode(os.uname().nodename)) if hasattr(os, 'uname') else 0:08x}"
_DAY = 86_400


def prepare_folder(folder: Path) -> None:
    """Make a folder for output, and fail before any work is done if it takes no files."""
    with _as_file_error(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with _scratch_file(folder / "probe"):
            pass
    clear_leftovers(folder)


def clear_leftovers(folder: Path) -> None:
    """Remove the unfinished files of runs that were killed.

    The name of such a file ends in a checksum of the rest, which no name has by accident. A run
    holds a lock on each file that it writes, and the system frees it when the run dies. Locks need
    not reach from one machine to another, so a file from elsewhere is left for a day.
    """
    for path in folder.glob(".*.part"):
        if (match := _SCRATCH.fullmatch(path.name)) and path.name == _with_checksum(match[1]):
            with suppress(OSError):
                status = path.lstat()
                old = time.time() - status.st_mtime > _DAY
                if stat.S_ISREG(status.st_mode) and (old or match[2] == _MACHINE):
                    _remove_unless_locked(path, old)


def write_text(path: Path, pieces: Iterable[str]) -> bool:
    """Write a file whole, in UTF-8 with Unix line ends, and say whether it is new or changed."""
    return write_bytes(path, (piece.encode() for piece in pieces))


def write_bytes(path: Path, pieces: Iterable[bytes]) -> bool:
    """Write a file whole or not at all, and say whether it is new or changed.

    The bytes go to a scratch file, which then replaces the target unless the two are equal.
    """
    with _as_file_error(path):
        # Write through a link instead of replacing it.
        exists = os.path.lexists(path)
        target = Path(os.path.realpath(path)) if exists and path.is_symlink() else path
        with _scratch_file(target) as (scratch, stream):
            stream.writelines(pieces)
            stream.flush()
            if exists and target.exists():
                if not target.is_file():
                    raise FileError(f"cannot write {path}: it is not a plain file. Move it away.")
                filecmp.clear_cache()
                if filecmp.cmp(scratch, target, shallow=False):
                    return False
                shutil.copymode(target, scratch)
            if sys.platform == "win32":  # which renames no open file
                stream.close()
            else:  # a network folder may report a full disk only on closing
                os.close(os.dup(stream.fileno()))
            scratch.replace(target)
    return True


def _with_checksum(name: str) -> str:
    return f"{name}-{zlib.crc32(b'junker-tables' + os.fsencode(name)):08x}.part"


@contextmanager
def _scratch_file(target: Path) -> Iterator[tuple[Path, BinaryIO]]:
    while True:
        scratch = target.with_name(
            _with_checksum(f".{target.name[:40]}.{_MACHINE}-{os.urandom(4).hex()}")
        )
        try:
            with scratch.open("xb", buffering=1 << 16) as stream:
                # Between opening and locking, another run may have taken it for a leftover.
                if _lock(stream) is not False and scratch.exists():
                    yield scratch, stream
                    return
        finally:
            with suppress(OSError):
                scratch.unlink()


def _remove_unless_locked(path: Path, old: bool) -> None:
    if sys.platform == "win32":
        path.unlink()  # fails while the file is open
        return
    with path.open("r+b") as stream:
        if (locked := _lock(stream)) or (locked is None and old):
            path.unlink()


def _lock(stream: BinaryIO) -> bool | None:
    """Try to lock an open file, and say whether that succeeded.

    The answer is False if another run holds the lock, and None where there are no locks.
    """
    try:
        import fcntl

        fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except (ImportError, OSError):
        return None
    return True


@contextmanager
def _as_file_error(path: Path) -> Iterator[None]:
    try:
        yield
    except (FileExistsError, NotADirectoryError):
        raise FileError(
            f"cannot write {path}: a file stands where a folder is needed. Choose another place."
        ) from None
    except OSError as error:
        raise FileError(f"cannot write {path}: {error.strerror or error}. {_CURE}") from None
