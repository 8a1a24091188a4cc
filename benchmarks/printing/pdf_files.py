"""Just enough of the PDF format to write pages of images and text."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Image(NamedTuple):
    """An image in a PDF, which may have another image as its mask."""

    entries: str  # of its dictionary: the size, the colours and the filter
    data: bytes
    mask: "tuple[str, Image] | None" = None  # "Mask" or "SMask", and that image


class Page(NamedTuple):
    """One page of a PDF. Its `content` calls the images /I0, /I1, … and the font /F."""

    size: tuple[float, float]  # in points
    content: str
    images: Sequence[Image] = ()
    font: str = "Helvetica"


def pdf_of(pages: Iterable[Page]) -> bytes:
    """The bytes of a PDF file with the given pages."""
    objects = [b"<< /Type /Catalog /Pages 2 0 R >>", b""]  # the second lists the pages

    def add(entries: str, data: bytes | None = None) -> str:
        """Add an object to the file, and return the reference to it."""
        if data is None:
            objects.append(f"<< {entries} >>".encode())
        else:
            head = f"<< {entries} /Length {len(data)} >>".encode()
            objects.append(head + b"\nstream\n" + data + b"\nendstream")
        return f"{len(objects)} 0 R"

    def add_image(image: Image) -> str:
        mask = f"/{image.mask[0]} {add_image(image.mask[1])}" if image.mask else ""
        return add(f"/Type /XObject /Subtype /Image {image.entries} {mask}", image.data)

    def add_page(page: Page) -> str:
        images = " ".join(f"/I{k} {add_image(image)}" for k, image in enumerate(page.images))
        font = add(f"/Type /Font /Subtype /Type1 /BaseFont /{page.font}")
        return add(
            f"/Type /Page /Parent 2 0 R /MediaBox [0 0 {page.size[0]:.3f} {page.size[1]:.3f}] "
            f"/Resources << /XObject << {images} >> /Font << /F {font} >> >> "
            f"/Contents {add('', page.content.encode())}"
        )

    kids = [add_page(page) for page in pages]
    objects[1] = f"<< /Type /Pages /Count {len(kids)} /Kids [{' '.join(kids)}] >>".encode()
    return _file_of(objects)


def _file_of(objects: list[bytes]) -> bytes:
    file = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    index = f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(objects, start=1):
        index += f"{len(file):010} 00000 n \n"
        file += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    trailer = f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(file)}\n"
    return bytes(file) + f"{index}{trailer}%%EOF\n".encode()
