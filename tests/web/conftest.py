"""One headless Chromium for all the journeys, and a workbench on loopback for each.

A test file may define its own `workspace`, and `serve_options` such as ["--edit"].
"""

import os
import shutil
import socket
import threading

import pytest
import uvicorn
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from browsing import TOKEN
from notchwork.web.application import create_app
from notchwork.web.guards import Access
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
    """The server runs in a thread, since a process of its own would spend seconds on its imports."""
    app = create_app(workspace, Access(token=TOKEN), edit="--edit" in serve_options)
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, ws="none", timeout_graceful_shutdown=3))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/"
        server.should_exit = True
        thread.join()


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
