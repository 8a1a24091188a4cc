"""The parts of a zipped office file, within the limit on size."""

import zlib
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from junker_tables.errors import FileError
from junker_tables.textio.decoding import check_size

_FAULTS = (BadZipFile, EOFError, RuntimeError, ValueError, zlib.error)


def parts(data: bytes, name: str) -> dict[str, bytes]:
    """The unpacked content of each file in a zip archive, by its path."""
    check_size(len(data), name)
    try:
        archive = ZipFile(BytesIO(data))
    except _FAULTS:
        raise damaged(name, "workbook" if b"xl/" in data else "archive") from None
    members = archive.infolist()
    check_size(sum(member.file_size for member in members), f"{name}, when unpacked,")
    if any(m.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or m.flag_bits & 1 for m in members):
        raise FileError(
            f"{name} has a password, or is packed in an unusual way. Save it again, or give CSV."
        )
    try:
        # No more than the stated size is unpacked, however much there is.
        return {m.filename: archive.open(m).read(m.file_size + 1) for m in members}
    except _FAULTS:
        raise damaged(name, "workbook" if b"xl/" in data else "archive") from None


def damaged(name: str, what: str) -> FileError:
    """The error for a damaged file. `what` is its kind, such as "workbook"."""
    return FileError(f"{name} is a damaged {what}. Save it again, as xlsx or CSV.")
