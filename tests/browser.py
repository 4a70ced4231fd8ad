"""Headless Chromium, for the tests that open a page."""

from contextlib import contextmanager

from programs import chromium


@contextmanager
def chromium_page():
    """A page, and the list of its console errors."""
    assert chromium(), 'mark this test with needs("chromium")'
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # The viewer needs WebGL, which a server can only give in software.
        flags = ["--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=chromium(), args=flags)
        page, errors = browser.new_page(viewport={"width": 1200, "height": 800}), []
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        try:
            yield page, errors
        finally:
            browser.close()
