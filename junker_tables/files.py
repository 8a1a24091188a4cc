"""Writing files so that each appears whole or not at all."""

import filecmp
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from junker_tables.errors import FileError

_CURE = "Check that there is room, and that you may write there, or choose another place."


def prepare_folder(folder: Path) -> None:
    """Make the folder, and fail now, before any work, if it takes no files."""
    with _explained(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with _scratch_file(folder / "probe") as probe:
            probe.touch()


def write_text(path: Path, pieces: Iterable[str]) -> bool:
    """Write UTF-8 with Unix line ends. Returns whether the file is new or changed."""
    return write_bytes(path, (piece.encode() for piece in pieces))


def write_bytes(path: Path, pieces: Iterable[bytes]) -> bool:
    with _explained(path):
        target = Path(os.path.realpath(path))  # write through a link instead of replacing it
        with _scratch_file(target) as scratch:
            with scratch.open("xb", buffering=1 << 16) as stream:
                stream.writelines(pieces)
            if target.is_file():
                filecmp.clear_cache()
                if filecmp.cmp(scratch, target, shallow=False):
                    return False
                shutil.copymode(target, scratch)
            elif target.exists():
                raise FileError(f"cannot write {path}: it is not a plain file. Move it away.")
            scratch.replace(target)
    return True


@contextmanager
def _scratch_file(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    try:
        yield scratch
    finally:
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (FileExistsError, NotADirectoryError):
        raise FileError(
            f"cannot write {path}: a file stands where a folder is needed. Choose another place."
        ) from None
    except OSError as error:
        raise FileError(f"cannot write {path}: {error.strerror or error}. {_CURE}") from None
