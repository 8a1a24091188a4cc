"""The files in a folder, sorted by what is done with them."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from junker_tables.errors import FileError
from junker_tables.scan.model import Unchecked
from junker_tables.scan.read import computer_algebra
from junker_tables.textio.decoding import IMAGES, opened

_TEXTS = (
    *(".csv", ".tsv", ".tab", ".txt", ".md", ".markdown", ".tex", ".json", ".html", ".htm"),
    *(".xlsx", ".xls", ".ods", ".docx", ".xml", ".alto", ".hocr", ".xhtml", ".typ"),
)
_IMAGES = (
    *(".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".tif", ".tiff", ".jp2", ".j2k", ".jpx", ".webp"),
    *(".gif", ".bmp", ".dib", ".pbm", ".pgm", ".ppm", ".pnm", ".pcx", ".tga", ".psd", ".qoi"),
    *(".avif", ".heic", ".heif", ".jxl", ".djvu", ".djv", ".jb2", ".dng", ".cr2", ".nef", ".arw"),
)
_PLAIN_PNM = rb"P[1-3]\s"
_HIDDEN = ".", "~$", "Thumbs.db", "desktop.ini", "__MACOSX"  # which a file manager does not show
_OUR_INDEX = (
    rb"\A# Index of the tables\s+Each row|<title>Junker(?:'|&#39;)s tables</|\A// The pages in"
)
_OUR_REPORT = (
    rb"\A(?:# )?(?:Every cell agrees(?:,| or was)|No cell differs, in|No table is checked"
    rb"|No misprint is c|[0-9][0-9, of]* (?:misprints? \w+ confirmed by eye|tables? differs?[.;]))"
    rb'|\Anumber,status,row,|\A\{\s*"absent"|\A% Needs .*\n(?s:.*)\\label\{junker:errata\}'
    rb"|<title>[^<]* against [^<]*</title>\s*<style>\s*:root"
)
_OUR_MARKS = rb"\A\W*table\W+file\W+page\W+printed_page"
_START = 4096  # bytes, in which a file shows its kind


class InputFile(NamedTuple):
    """A file to be read. It is `named` by the user, unless it was found in a folder."""

    path: Path
    named: bool


class Folder(NamedTuple):
    """The files in a folder and its subfolders, sorted by their type."""

    texts: list[Path]
    images: list[Path]
    pdfs: list[Path]
    others: list[Path]
    reports: list[Path]  # ours, and the marks from them

    def scans(self, has_tables: bool) -> tuple[list[Path], list[Unchecked]]:
        """Choose the images or PDFs to be read, and list the files that are not read.

        Scans are mostly what the texts were made from, and are read only if those hold no table.
        """
        scans = [] if has_tables else self.images or self.pdfs
        beside = "tables as text" if has_tables else "images"
        reason = f"its folder also holds {beside}. Name it to have it read"
        left = [path for path in self.images + self.pdfs if path not in scans]
        unchecked = [Unchecked("file", reason, str(path)) for path in left]
        unchecked += (Unchecked("file", "it comes from diff", str(path)) for path in self.reports)
        reason = "its name shows no format of tables. Name it to have it read"
        return scans, unchecked + [Unchecked("file", reason, str(path)) for path in self.others]


def search(folder: Path, apart: Sequence[Path] = ()) -> Folder:
    """Sort the files of a folder by their type.

    Hidden files are left out, and so are those in `apart` and the indexes that `generate` writes.
    """
    files, left_out = Folder([], [], [], [], []), set(map(os.path.realpath, apart))
    try:
        paths = [
            path
            for path in sorted(folder.rglob("*"))
            if not any(part.startswith(_HIDDEN) for part in path.relative_to(folder).parts)
            and os.path.realpath(path) not in left_out
        ]
        for path in paths:
            if path.is_dir():
                if path.is_symlink():  # which is not followed
                    files.others.append(path)
            elif not path.is_file():
                files.others.append(path)
            elif path.suffix.lower() in _IMAGES or _shows_an_image(start := _start(path)):
                files.images.append(path)
            elif path.suffix.lower() == ".pdf":
                files.pdfs.append(path)
            elif re.search(_OUR_REPORT, start) or re.match(_OUR_MARKS, start):
                files.reports.append(path)
            elif _is_our_script(path, start):
                files.texts.append(path)
            elif not (path.stem == "index" and re.search(_OUR_INDEX, start)):
                (files.texts if path.suffix.lower() in _TEXTS else files.others).append(path)
    except OSError as error:
        raise FileError(f"cannot read {folder}: {error.strerror}. Check the name.") from None
    files.images.sort(key=_by_numbers)
    files.pdfs.sort(key=_by_numbers)
    return files


def is_image(path: Path, by_name: bool = False) -> bool:
    """Whether a file is an image, judged by its content or, with `by_name`, by its name too.

    A format that has no signature always goes by its name, if the file is no text.
    """
    has_the_name = path.suffix.lower() in _IMAGES
    if has_the_name and by_name:
        return True
    start = _start(path)
    if _shows_an_image(start):
        return True
    return has_the_name and (b"\0" in start or bool(re.match(_PLAIN_PNM, start)))


def is_our_report(path: Path) -> bool:
    """Whether a file begins as a report of `diff` does."""
    return bool(re.search(_OUR_REPORT, _start(path)))


def _shows_an_image(start: bytes) -> bool:
    return bool(re.match(IMAGES, start, re.DOTALL))


def _is_our_script(path: Path, start: bytes) -> bool:
    is_code = path.suffix.lower() in computer_algebra.EXTENSIONS
    return is_code and computer_algebra.recognises(start.decode(errors="ignore"))


def _start(path: Path) -> bytes:
    with opened(path) as stream:
        return stream.read(_START)


def _by_numbers(path: Path) -> str:
    """A key for sorting the names of files, by which page 9 comes before page 10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), str(path))
