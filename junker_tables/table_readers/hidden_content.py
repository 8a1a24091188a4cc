"""The notes on what a file holds but does not show, such as struck-out text and hidden rows."""

from junker_tables.textio.notes import note

STRUCK = "struck-out text was read as nothing."
HIDDEN = "hidden text was read as nothing."
BLENDED = "text in the colour of its background was read as nothing."
DELETED = "tracked deletions were read as nothing."
MERGED = "values under a merged cell were read as nothing."
FORMATTED = "values that their number format hides were read as nothing."

HIDDEN_ROWS = "hidden rows were read like the others."
HIDDEN_COLUMNS = "hidden columns were read like the others."
HIDDEN_SHEETS = "hidden worksheets were read like the others."


def left_out(text: str, reason: str) -> str:
    """An empty string in place of a text, with the reason as a note unless it was blank."""
    if text.strip():
        note(reason)
    return ""
