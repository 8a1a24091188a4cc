import json
import os
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from firefox import firefox, firefox_driver  # noqa: F401
from junker_tables.cli.main import run

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


class Streams(NamedTuple):
    status: int
    out: str
    err: str


class Outcome(Streams):
    """Most questions get the line "Read as". It is in `reading`, and `err` has the other lines."""

    reading = ""

    @classmethod
    def of(cls, status, out, err):
        reading = err[: err.index("\n") + 1] if err.startswith("Read as: ") else ""
        outcome = cls(status, out, err.removeprefix(reading))
        outcome.reading = reading
        return outcome

    def refused(self, *words):
        """Status 2, no result, and one message that has all these words."""
        assert (self.status, self.out, self.reading) == (2, "", ""), self
        assert self.err.startswith("Error: ") and self.err.count("Error: ") == 1, self.err
        assert all(word in self.err for word in words), self.err
        return True

    def facts(self, status=0):
        assert (self.status, self.err) == (status, ""), self
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command line in this process, in an empty folder, 80 columns wide."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def invoke(*arguments):
        status = run([str(argument) for argument in arguments])
        return Outcome.of(status, *capsys.readouterr())

    return invoke


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )


@pytest.fixture
def visit(browser):
    context = browser.new_context(
        offline=True,
        viewport={"width": 900, "height": 600},
        permissions=["clipboard-read", "clipboard-write"],
    )
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda r: r.url.startswith("file:") or faults.append(r.url))
    yield lambda path: page.goto(Path(path).resolve().as_uri()) and page
    context.close()
    assert faults == []


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"A skip is a failure in CI: {report.longrepr}"
    return report
