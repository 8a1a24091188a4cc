import errno
import os

import pytest

from junker_tables.errors import FileError
from junker_tables.textio import files
from junker_tables.textio.files import clear_leftovers, write_text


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


def leftover(target):
    """What a run leaves that is killed while it writes this file."""

    def pieces():
        found.extend(set(target.parent.iterdir()) - before)
        yield ""

    before, found = set(target.parent.iterdir()), []
    write_text(target, pieces())
    target.unlink()
    found[0].write_text("half")
    return found[0]


def test_no_file_of_the_users_passes_for_a_leftover(cli, tmp_path):
    (tmp_path / "csv").mkdir()
    ours = leftover(tmp_path / "csv" / "thesis.tex")
    names = {ours.name[:i] + c + ours.name[i + 1 :] for i in range(len(ours.name)) for c in "0a"}
    names -= {ours.name}
    names |= {".thesis.tex.20261220.part", ".thesis.20261220-20261224.part", ".probe.20261220.part"}
    theirs = {folder / name for folder in (tmp_path, ours.parent) for name in names}
    for path in theirs:
        path.write_text("mine")
        os.utime(path, (0, 0))
    assert cli("generate", "--number", 1, "--out", tmp_path).status == 0
    assert not ours.exists() and all(path.read_text() == "mine" for path in theirs)


def test_a_leftover_of_another_machine_stays_for_a_day(tmp_path, monkeypatch):
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr(files, "_MACHINE", "0123abcd")
        new, old = leftover(tmp_path / "new"), leftover(tmp_path / "old")
    os.utime(old, (0, 0))
    clear_leftovers(tmp_path)
    assert list(tmp_path.iterdir()) == [new]


def test_the_longest_name_can_be_written(tmp_path):
    assert write_text(tmp_path / ("x" * 255), ["whole"])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["whole"]
