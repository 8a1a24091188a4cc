"""Raised, lowered and struck-out text within the cells of an Excel workbook."""

import re
from io import BytesIO
from zipfile import ZipFile

from junker_tables.tabular.archive import parts
from junker_tables.tabular.formulas import SCRIPTS

_STYLED = re.compile(rb"<(?:\w+:)?(?:vertAlign|strike)\b")
_RUN = re.compile(
    rb"(<(?:\w++:)?rPr>(?:\s*+<[^<>]*/>){0,30}+\s*+</(?:\w++:)?rPr>\s*+<(?:\w++:)?t\b[^<>]*+>)"
    rb"([^<]++)"
)
_STRUCK = re.compile(rb"""strike(?:\s++val=["'](?:1|true)["'])?\s*+/>""")


def spelt_out(data: bytes, name: str) -> bytes:
    """The workbook with these as LaTeX spells them. When openpyxl streams, it drops the styles."""
    found = parts(data, name)
    texts = {path for path in found if path.endswith(".xml") and not path.endswith("styles.xml")}
    if not any(_STYLED.search(found[path]) for path in texts):
        return data
    with ZipFile(result := BytesIO(), "w") as copy:
        for path, part in found.items():
            copy.writestr(path, _RUN.sub(_spelt, part) if path in texts else part)
    return result.getvalue()


def _spelt(run: re.Match[bytes]) -> bytes:
    style, text = run.groups()
    if _STRUCK.search(style):
        return style
    form = next((form for name, form in SCRIPTS.items() if name.encode() in style), "{}")
    return style + form.format(text.decode()).encode()
