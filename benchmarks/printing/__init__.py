"""Test pages for the reader of images: the tables with planted errors, typeset and then spoilt."""

from .planting import Error, entries, plant
from .spoiling import scan
from .typefaces import HELD_OUT, TUNING, Style, styles
from .typesetting import typeset

__all__ = ["HELD_OUT", "TUNING", "Error", "Style", "entries", "plant", "scan", "styles", "typeset"]
