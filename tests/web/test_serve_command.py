"""`notchwork serve` as a process of its own. The journeys run the same application in a thread."""

import subprocess
import sys

import httpx

from browsing import TOKEN


def test_the_command_serves_its_workspace_behind_its_token_and_may_write(workspace):
    options = ["--port", "0", "--token", TOKEN, "--workspace", workspace, "--edit"]
    with subprocess.Popen([sys.executable, "-m", "notchwork", "serve", *options], stdout=subprocess.PIPE) as server:
        try:
            words = server.stdout.readline().decode().split()
            address = next(word for word in words if word.startswith("http://127.0.0.1:"))
            with httpx.Client(base_url=address, timeout=60, trust_env=False) as client:
                assert client.get("/api/versions").status_code == 401
                client.headers["Authorization"] = f"Bearer {TOKEN}"
                client.post("/cases", data={"using": "orchard@1", "name": "Dell"})
        finally:
            server.terminate()
    assert (workspace / "cases/dell/case.yaml").is_file()
