"""Keeping users' text mere text wherever it is shown."""


def visible(text: str) -> str:
    r"""Spell out control characters, so that none can steer a terminal.

    >>> print(visible("\x1b[31m½"))
    \x1b[31m½
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
