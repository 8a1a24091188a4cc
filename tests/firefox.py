"""Debian's Firefox, driven through Mozilla's Marionette with the network off.

Playwright drives only its own build of Firefox. A test takes the `firefox` fixture and is marked
`sweep`, since the browser needs some seconds to start.
"""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

# Marionette's profile already switches off updates, telemetry and the like. Without names and
# without a proxy, whatever is left has nowhere to go.
_OFFLINE = {"network.dns.disabled": True, "network.proxy.type": 0, "network.trr.mode": 5}
_PATIENCE = 20  # seconds


class Firefox:
    """The tab in front. `driver` is the Marionette client, for all that has no method here."""

    def __init__(self, driver: Any) -> None:
        self.driver = driver

    def open(self, path: str | Path, suffix: str = "") -> "Firefox":
        """Load a file. The suffix is a query or an anchor."""
        self.driver.navigate(Path(path).resolve().as_uri() + suffix)
        return self

    def reload(self) -> None:
        self.driver.refresh()

    def find(self, selector: str) -> Any:
        return self.driver.find_element("css selector", selector)

    def click(self, selector: str) -> None:
        self.find(selector).click()

    def text(self, selector: str) -> str:
        return self.run("return document.querySelector(arguments[0]).innerText", selector)

    def run(self, script: str, *arguments: Any) -> Any:
        """Run the body of a function in the page. It finds its values in `arguments`."""
        return self.driver.execute_script(script, script_args=arguments, sandbox=None)

    def wait_for(self, condition: str) -> None:
        """Wait until this JavaScript expression holds."""
        from marionette_driver import Wait

        waiting = Wait(self.driver, timeout=_PATIENCE)
        waiting.until(lambda _: self.run(f"return Boolean({condition})"), message=condition)

    def press(self, *keys: str) -> None:
        """Press keys together: characters, or names such as CONTROL, ENTER and ESCAPE."""
        from marionette_driver.keys import Keys

        codes = [key if len(key) == 1 else getattr(Keys, key) for key in keys]
        actions = self.driver.actions.sequence("key", "keyboard")
        for code in codes:
            actions.key_down(code)
        for code in reversed(codes):
            actions.key_up(code)
        actions.perform()

    def clipboard(self) -> str:
        """What a paste gives. It takes the focus."""
        self.run("document.body.appendChild(document.createElement('textarea')).focus()")
        self.press("CONTROL", "v")
        return self.run("const box = document.activeElement; box.remove(); return box.value")

    @property
    def tab(self) -> str:
        return self.driver.current_window_handle

    def new_tab(self) -> str:
        """Open an empty tab and bring it to the front."""
        self.switch_to(self.driver.open(type="tab", focus=True)["handle"])
        return self.tab

    def switch_to(self, tab: str) -> None:
        self.driver.switch_to_window(tab)


@pytest.fixture(scope="module")
def firefox_driver(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Any]:
    program = shutil.which("firefox-esr")
    if not program:
        pytest.skip("needs firefox-esr")
    from marionette_driver.marionette import Marionette

    folder = str(tmp_path_factory.mktemp("firefox"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HOME", folder)  # for its caches and downloads
        # Only with this does a released Firefox let a profile switch off its remote settings.
        patch.setenv("MOZ_REMOTE_SETTINGS_DEVTOOLS", "1")
        driver = Marionette(
            bin=program,
            app="fxdesktop",
            port=0,
            headless=True,
            prefs=_OFFLINE,
            workspace=folder,
            gecko_log=folder,
        )
    try:
        driver.start_session()
        yield driver
    finally:
        driver.cleanup()


@pytest.fixture
def firefox(firefox_driver: Any) -> Iterator[Firefox]:
    """A new tab. Every tab that the test opens is closed after it."""
    browser = Firefox(firefox_driver)
    first = browser.tab
    browser.new_tab()
    yield browser
    for tab in set(firefox_driver.window_handles) - {first}:
        browser.switch_to(tab)
        firefox_driver.close()
    browser.switch_to(first)
