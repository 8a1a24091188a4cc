"""PDFs written by hand, of images, masks and whatever may be laid over them."""

import zlib

import numpy as np


def stream(content, keys=""):
    packed = zlib.compress(content.encode() if isinstance(content, str) else content, 1)
    start = f"<<{keys}/Filter/FlateDecode/Length {len(packed)}>>stream\n"
    return start.encode() + packed + b"\nendstream"


class Pdf:
    """Each method gives a reference to a new object, or operators for the content of a page."""

    def __init__(self, width, height):
        self.width, self.height = width, height
        self.objects = ["<</Type/Catalog/Pages 2 0 R>>", "pages", "resources"]
        self.pages, self.drawn = [], []

    def add(self, text):
        self.objects.append(text)
        return f"{len(self.objects)} 0 R"

    def image(self, pixels, keys=""):
        """Flags give a stencil, which paints where they are set."""
        height, width = pixels.shape
        keys += f"/Subtype/Image/Width {width}/Height {height}"
        if pixels.dtype == bool:
            bits = np.packbits(~pixels, axis=1).tobytes()
            return self.add(stream(bits, keys + "/ImageMask true/BitsPerComponent 1"))
        keys += "/ColorSpace/DeviceGray/BitsPerComponent 8"
        return self.add(stream(pixels.astype(np.uint8).tobytes(), keys))

    def form(self, content, keys=""):
        keys += f"/Subtype/Form/BBox[0 0 {self.width} {self.height}]/Resources 3 0 R"
        return self.add(stream(content, keys))

    def do(self, reference):
        self.drawn.append(reference)
        return f"/X{len(self.drawn)} Do "

    def place(self, image, box=None):
        left, bottom, width, height = box or (0, 0, self.width, self.height)
        return f"q {width:f} 0 0 {height:f} {left:f} {bottom:f} cm {self.do(image)} Q "

    def annotation(self, kind, content):
        """The entry for the dictionary of a page."""
        place = f"/Rect[0 0 {self.width} {self.height}]"
        return f"/Annots[<</Subtype/{kind}/F 4{place}/AP<</N {self.form(content)}>>>>]"

    def page(self, content, keys=""):
        keys += f"/MediaBox[0 0 {self.width} {self.height}]/Contents {self.add(stream(content))}"
        self.pages.append(self.add(f"<</Type/Page/Parent 2 0 R/Resources 3 0 R{keys}>>"))
        return self

    def save(self, path):
        names = "".join(f"/X{n} {reference}" for n, reference in enumerate(self.drawn, start=1))
        self.objects[1] = f"<</Type/Pages/Kids[{' '.join(self.pages)}]/Count {len(self.pages)}>>"
        self.objects[2] = (
            "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>"
            f"/ExtGState<</Faint<</ca 0.4/CA 0.4>>/Multiply<</BM/Multiply>>>>/XObject<<{names}>>>>"
        )
        parts = (
            b"%d 0 obj\n%b\nendobj\n" % (number, text.encode() if isinstance(text, str) else text)
            for number, text in enumerate(self.objects, start=1)
        )
        path.write_bytes(b"%PDF-1.7\n" + b"".join(parts) + b"trailer<</Root 1 0 R>>\n%%EOF\n")
        return path
