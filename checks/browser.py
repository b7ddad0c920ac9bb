"""A headless Chromium for the checks of pages.

It needs the package selenium, and chromium and chromedriver on the PATH.
"""

import json
import os
import shutil
import sys
from pathlib import Path
from typing import Any

from selenium.webdriver.chrome.options import Options
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.chrome.webdriver import WebDriver
from selenium.webdriver.common.by import By

CHROMIUM_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1400,1000",
]


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{what}: found {found!r}, wanted {wanted!r}")


def on_path(program: str) -> str:
    return shutil.which(program) or sys.exit(f"{program} is not on the PATH")


def browser(profile: Path) -> WebDriver:
    options = Options()
    options.binary_location = on_path("chromium")
    for flag in [*CHROMIUM_FLAGS, f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability(
        "goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"}
    )
    return WebDriver(options=options, service=Service(on_path("chromedriver")))


class Page:
    """An open file."""

    def __init__(self, driver: Any, path: Path) -> None:
        self.driver = driver
        self.url = path.as_uri()
        driver.get(self.url)

    def each(self, selector: str, expression: str) -> list[Any]:
        script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
        return list(self.driver.execute_script(script, selector))

    def use(self, selector: str, keys: str = "") -> None:
        element = self.driver.find_element(By.CSS_SELECTOR, selector)
        self.driver.execute_script(
            "arguments[0].scrollIntoView({block: 'center'})", element
        )
        element.click()
        if keys:
            element.send_keys(keys)

    def check_fits_a_phone(self) -> None:
        self.driver.set_window_size(420, 800)
        fits = self.each("html", "e.scrollWidth <= e.clientWidth")
        expect("fits a phone", fits, [True])
        self.driver.set_window_size(1400, 1000)

    def check_quiet(self) -> None:
        expect("the console", self.driver.get_log("browser"), [])
        log = self.driver.get_log("performance")
        events = [json.loads(entry["message"])["message"] for entry in log]
        sent = [
            e["params"] for e in events if e["method"] == "Network.requestWillBeSent"
        ]
        urls = [
            request["request"]["url"]
            for request in sent
            if request["documentURL"] == self.url
        ]
        expect(
            "requests", [url for url in urls if not url.startswith("data:")], [self.url]
        )
