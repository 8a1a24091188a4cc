"""Reading a user's text file, however it was saved."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from junker_tables import limits
from junker_tables.errors import FileError, LimitError

_CHUNK = 1 << 22  # bytes
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
IMAGES = (
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\0|MM\0[*+]|RIFF....WEBP"
    rb"|\0\0\0\x0c(?:jP  |JXL )|\xffO\xffQ"
    rb"|BM....\0\0\0\0|P[1-6]\r?\n(?:#[^\n]*\n)*+[0-9]+\s+[0-9]+\s|AT&TFORM|....ftyp(?:hei|mif|avi)"
)
"""How the files of images begin."""

_RECOGNISE = "Run OCR on it, or type the table, and give the text."
_EXPORT = "Save it as plain text, CSV, or xlsx with no password, and give that."
_NOT_TEXT = (
    (rb"%PDF-", "a PDF", _RECOGNISE),
    (IMAGES, "an image", _RECOGNISE),
    (rb"PK\x03\x04|\xd0\xcf\x11\xe0", "an office document or an archive", _EXPORT),
)


def read_text(path: Path, legacy: bool = True) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, with Unix line ends.

    With `legacy`, other bytes are taken for Windows-1252: a guess, unfit for text that is copied.
    """
    return decode(read_bytes(path), str(path), legacy)


def read_bytes(path: Path) -> bytes:
    """The content of a file, cut off one byte above the limit on size.

    That extra byte lets `check_size` tell that the file is too large.
    """
    with opened(path) as stream:
        return stream.read(limits.MAX_FILE_BYTES + 1)


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    """Open a file for reading bytes, and turn any failure into a `FileError`."""
    try:
        with path.open("rb") as stream:
            yield stream
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror}. Check the name.") from None


def decoded_chunks(start: bytes, stream: BinaryIO, origin: str) -> Iterator[str]:
    """The text of a long file in chunks of whole lines, each without its last line end.

    `start` holds the bytes that were already read from the stream.
    """
    rest = b""
    already_read = (start[i : i + _CHUNK] for i in range(0, len(start), _CHUNK))
    for chunk in chain(already_read, iter(lambda: stream.read(_CHUNK), b"")):
        lines, end, rest = (rest + chunk).rpartition(b"\n")
        check_size(len(rest), f"a line of {origin}")
        if end:
            yield decode(lines.removesuffix(b"\r"), origin)
    yield decode(rest, origin)


def decode(data: bytes, origin: str, legacy: bool = True) -> str:
    """The text that some bytes encode, with Unix line ends. Binary files are refused.

    `origin` names the file in messages. With `legacy`, bytes that are not Unicode are taken for
    Windows-1252.
    """
    for signature, what, cure in _NOT_TEXT:
        if re.match(signature, data, re.DOTALL):
            raise FileError(f"{origin} is {what}, but text is needed. {cure}")
    check_size(len(data), origin)
    try:
        text = _characters(data, legacy)
    except UnicodeDecodeError as error:
        if not legacy:
            line = data.count(b"\n", 0, error.start) + 1
            raise FileError(
                f"{origin}, line {line}, is in an unknown code page. Save it as UTF-8 text."
            ) from None
        text = "\0"
    if "\0" in text:
        raise FileError(f"{origin} is not a text file. Save it as UTF-8 text.")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def check_size(size: int, origin: str) -> None:
    """Raise `LimitError` if a size in bytes is above the limit for one file."""
    if size > limits.MAX_FILE_BYTES:
        raise LimitError(
            f"{origin} is larger than the limit of {limits.MAX_FILE_BYTES >> 20} MiB. Split it."
        )


def _characters(data: bytes, legacy: bool) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # UTF-16 without a mark: in our kind of text, most of every other byte is zero.
    for offset, encoding in (1, "utf-16-le"), (0, "utf-16-be"):
        sample = data[offset:400:2]
        if sample.count(0) * 2 > len(sample):
            return data.decode(encoding)
    with suppress(UnicodeDecodeError):
        return data.decode()
    # Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file.
    text = data.decode("utf-8", "surrogateescape" if legacy else "strict")
    return re.sub("[\udc80-\udcff]", lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252"), text)
