"""The images in a TIFF, and what their tags say of them.

Pillow stops at an image of a kind that it does not know, follows no SubIFD, and mistakes some
orientations and deep samples. So the tags are read here, and Pillow only unpacks one image.
"""

import mmap
import struct
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, NamedTuple, cast

import numpy as np
from PIL import Image, ImageFile
from PIL.ExifTags import Base as Tag

from junker_tables.scan.read.images import grey_conversion
from junker_tables.scan.read.images.network import Pixels

SIGNATURES = b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"

_TYPES = {1: "B", 3: "H", 4: "I", 5: "II", 13: "I", 16: "Q", 18: "Q"}  # whole, or a fraction
_MOST_VALUES = 16  # that are read of a tag
_REDUCED, _MASK = 1, 4  # bits of NewSubfileType
_OLD_REDUCED = 2  # of SubfileType
_WHITE_IS_ZERO, _BLACK_IS_ZERO, _TRANSPARENCY = 0, 1, 4  # of PhotometricInterpretation
_UNSIGNED, _SIGNED, _FLOAT = 1, 2, 3  # of SampleFormat


class _Field(NamedTuple):
    values: tuple[int, ...]
    place: int  # of the first value in the file
    value_format: str  # of a value, for `struct`


class Directory(NamedTuple):
    """The tags of one image, and their place in the file."""

    place: int
    fields: dict[int, _Field]

    def get(self, tag: int, default: int = 0) -> int:
        """The first value of a tag, or the default if the image lacks that tag."""
        return self.fields[tag].values[0] if tag in self.fields else default

    @property
    def size(self) -> tuple[int, int]:
        """The width and height of the image in pixels."""
        return self.get(Tag.ImageWidth), self.get(Tag.ImageLength)

    @property
    def is_reduced(self) -> bool:
        """Whether the tags mark the image as a reduced copy of another."""
        is_marked = bool(self.get(Tag.NewSubfileType) & _REDUCED)
        return is_marked or self.get(Tag.SubfileType) == _OLD_REDUCED

    @property
    def is_mask(self) -> bool:
        """Whether the tags mark the image as a mask of transparency."""
        is_marked = bool(self.get(Tag.NewSubfileType) & _MASK)
        return is_marked or self.get(Tag.PhotometricInterpretation) == _TRANSPARENCY

    def resolution(self, tag: int) -> float:
        """The value of a tag of resolution, which may be a fraction, or 0 if there is none."""
        values = self.fields[tag].values if tag in self.fields else ()
        return values[0] / values[1] if len(values) == 2 and values[1] else self.get(tag)


class _Copy(mmap.mmap):
    """A file in memory, whose changes do not reach the disk."""

    def getvalue(self) -> "_Copy":
        """The file itself, as the buffer that Pillow asks for.

        With this method, Pillow does not copy the whole file for each page.
        """
        return self


class _Tiff:
    def __init__(self, data: _Copy) -> None:
        self._data = data
        self._order = "<" if data[:2] == b"II" else ">"
        is_big = b"+" in data[2:4]
        self._pointer, self._count = ("Q", "Q") if is_big else ("I", "H")
        self._width = 8 if is_big else 4  # of a pointer, and the place of the first one

    def directories(self) -> Iterator[Directory]:
        """Each image, followed by those of its SubIFDs."""
        waiting, visited = [*self._read(self._pointer, self._width)], {0}
        while waiting:
            if (place := waiting.pop()) not in visited:
                visited.add(place)
                directory, following = self._directory(place)
                yield directory
                children = directory.fields.get(Tag.SubIFDs)
                waiting += [following, *reversed(children.values if children else ())]

    def grey(self, place: int) -> Pixels:
        """The image whose directory is at a place, as upright grey pixels.

        This changes the tags in memory, so it is the last use of the object.
        """
        directory, _ = self._directory(place)
        struct.pack_into(self._order + self._pointer, self._data, self._width, place)
        self._set(directory, Tag.Orientation, 1)
        grey = self._samples(directory)
        across, down = map(directory.resolution, (Tag.XResolution, Tag.YResolution))
        return grey_conversion.upright(
            grey_conversion.with_square_pixels(grey, across, down), directory.get(Tag.Orientation)
        )

    def _samples(self, directory: Directory) -> Pixels:
        bits = directory.get(Tag.BitsPerSample, 1)
        kind = directory.get(Tag.SampleFormat, _UNSIGNED)
        if directory.get(Tag.SamplesPerPixel, 1) > 1 or (bits <= 8 and kind != _SIGNED):
            return grey_conversion.grey_of(self._image())
        self._set(directory, Tag.PhotometricInterpretation, _BLACK_IS_ZERO)
        self._set(directory, Tag.SampleFormat, _SIGNED if bits == 32 else _UNSIGNED)
        image = self._image()
        decoder, _, _, arguments = image.tile[0]
        samples = np.asarray(image)
        if decoder == "libtiff" and "32B" in str(arguments) and sys.byteorder == "little":
            samples = samples.byteswap()  # libtiff has swapped them, and Pillow did so again
        letter = {_SIGNED: "i", _FLOAT: "f"}.get(kind, "u")
        samples = samples.view(f"{samples.dtype.byteorder}{letter}{samples.itemsize}")
        shade = directory.get(Tag.PhotometricInterpretation, _BLACK_IS_ZERO)
        return grey_conversion.to_eight_bits(samples, white_is_zero=shade == _WHITE_IS_ZERO)

    def _image(self) -> ImageFile.ImageFile:
        self._data.seek(0)
        return Image.open(cast(IO[bytes], self._data), formats=["TIFF"])

    def _set(self, directory: Directory, tag: int, value: int) -> None:
        if field := directory.fields.get(tag):
            struct.pack_into(field.value_format, self._data, field.place, value)

    def _directory(self, place: int) -> tuple[Directory, int]:
        """The directory at a place, and the place of the next."""
        (count,) = self._read(self._count, place)
        first, step = place + struct.calcsize(self._count), 4 + 2 * self._width
        (following,) = self._read(self._pointer, first + count * step)
        fields = {}
        for entry in range(first, first + count * step, step):
            tag, kind, length = self._read("HH" + self._pointer, entry)
            if tag <= Tag.SampleFormat and kind in _TYPES and length:
                value_format, start = _TYPES[kind], entry + 4 + self._width
                if length * struct.calcsize(self._order + value_format) > self._width:
                    (start,) = self._read(self._pointer, start)
                values = self._read(value_format * min(length, _MOST_VALUES), start)
                fields[tag] = _Field(values, start, self._order + value_format[0])
        return Directory(place, fields), following

    def _read(self, value_format: str, place: int) -> tuple[int, ...]:
        return struct.unpack_from(self._order + value_format, self._data, place)


def directories(path: Path, most: int) -> list[Directory]:
    """The tags of the images in a TIFF file, but of no more than `most`."""
    with _opened(path) as tiff:
        return list(islice(tiff.directories(), most))


def grey(path: Path, place: int) -> Pixels:
    """The image whose directory is at this place, with square pixels and the right way up."""
    with _opened(path) as tiff:
        return tiff.grey(place)


@contextmanager
def _opened(path: Path) -> Iterator[_Tiff]:
    with path.open("rb") as stream, _Copy(stream.fileno(), 0, access=mmap.ACCESS_COPY) as data:
        yield _Tiff(data)
