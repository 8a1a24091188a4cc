import errno

import pytest

from junker_tables.errors import FileError
from junker_tables.textio.files import write_text


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left"), FileError)],
)
def test_a_failed_write_keeps_the_old_file(tmp_path, failure, raised):
    def pieces():
        yield "x" * 200_000
        raise failure

    (tmp_path / "old").write_text("whole")
    for name in "old", "new":
        with pytest.raises(raised):
            write_text(tmp_path / name, pieces())
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old": "whole"}
