"""Driving the web page as a user does, by its labels and roles."""

import json
import re
import time
import tomllib
import urllib.request

from playwright.sync_api import expect

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
_PATIENCE = 120
_DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""

SLOW_BEAM = {
    "spans": [f"{6 + n % 3} m" for n in range(9)],
    "loads": [
        {"type": "distributed", "intensity": "5 kN/m", "case": "live"},
        {
            "type": "moving",
            "forces": ["40 kN", "60 kN"] * 4,
            "spacings": ["2 m"] * 7,
            "case": "live",
        },
    ],
    "design": {"standard": "EN 1993-1-1"},
}
"""Its ranking takes far longer than any test."""


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def field(page, label, within=None):
    scope = page.get_by_role("group", name=within, exact=True) if within else page
    return scope.get_by_label(label, exact=True)


def settled(page):
    expect(page.locator("body")).to_have_attribute("data-state", "current")


def verdict(page):
    return expect(page.locator('body[data-state="current"] #verdict'))


def start(page, starter, **choices):
    click(page, "New")
    dialog = page.get_by_role("dialog")
    for label, value in choices.items():
        dialog.get_by_label(label.capitalize(), exact=True).select_option(value)
    if starter:
        dialog.get_by_role("button", name=starter, exact=True).click()
    _replace_if_asked(page)


def _replace_if_asked(page):
    expect(page.locator("body")).not_to_have_class(re.compile("editing"))
    if page.get_by_role("dialog", name="Replace the open job?").count():
        click(page, "Replace")
    settled(page)


def drop(page, files):
    """Each file's text, by its name."""
    page.evaluate(_DROP, files)


def downloaded(page, button):
    with page.expect_download() as download:
        click(page, button)
    return download.value


def saved(page):
    return tomllib.loads(downloaded(page, "Save").path().read_text(encoding="utf-8"))


def open_file(page, name, content):
    page.locator("#file").set_input_files(
        {"name": name, "mimeType": "", "buffer": content.encode()}
    )


def workers(address):
    with _DIRECT.open(f"{address}api/page/workers") as response:
        return json.load(response)


def until(condition):
    """Its value, once it has one. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + _PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value
