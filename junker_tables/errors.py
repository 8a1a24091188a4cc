"""The exceptions of the package. Each message names the value at fault and the cure."""


class JunkerError(Exception):
    """Base class of every error that this package raises on purpose."""

    def __reduce__(self) -> tuple[object, ...]:
        """Pickled without `__init__`, whose arguments need not be those of the message."""
        return type(self).__new__, (type(self), *self.args), vars(self)


class InputError(JunkerError, ValueError):
    """A value that means nothing here, such as table Nr. 109 or a negative weight."""


class ParseError(InputError):
    """An expression that cannot be read. `position` is the index of the character at fault."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class LimitError(JunkerError):
    """A meaningful request that is larger than a stated limit."""


class FileError(JunkerError):
    """A file that cannot be read or written."""
