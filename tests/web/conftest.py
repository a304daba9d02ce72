"""One headless Chromium for all the journeys, and a `notchwork serve` on loopback for each.

A test file may define its own `workspace`, and `serve_options` such as ["--edit"].
"""

import os
import shutil
import subprocess
import sys

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from browsing import TOKEN
from notchwork.web.application import create_app
from support import copy_fictional

CHROMIUM = os.environ.get("NOTCHWORK_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE_MS = 60_000


@pytest.fixture
def workspace(tmp_path):
    return copy_fictional(tmp_path)


@pytest.fixture
def client(workspace):
    with TestClient(create_app(workspace), base_url="http://127.0.0.1") as opened:
        yield opened


@pytest.fixture(scope="session")
def browser():
    if not CHROMIUM:
        pytest.skip("no Chromium is on PATH, and NOTCHWORK_CHROMIUM names none")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])
        yield launched
        launched.close()


@pytest.fixture
def serve_options():
    return []


@pytest.fixture
def address(workspace, serve_options):
    command = [sys.executable, "-m", "notchwork", "serve", "--port", "0", "--token", TOKEN, "--workspace", workspace]
    with subprocess.Popen([*command, *serve_options], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(word for word in server.stdout.readline().split() if word.startswith("http://127.0.0.1:"))
        finally:
            server.terminate()


@pytest.fixture
def page(browser, address):
    """Signed in. The journey fails if a script does, or if a page asks for anything from elsewhere."""
    faults, own = [], (address, "data:", "file:", "blob:")
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.goto(address)
        page.get_by_label("token").fill(TOKEN)
        page.keyboard.press("Enter")
        expect(page.get_by_role("heading", name="Methodologies")).to_be_visible()
        yield page
    assert not faults
