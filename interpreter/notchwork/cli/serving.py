"""The `serve` command."""

from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import click

from notchwork.cli.application import (
    app,
    workspace_option,
)
from notchwork.language.findings import refusal


@app.command()
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="The port; 0 takes any free one."
)
@click.option("--host", default="127.0.0.1", metavar="ADDRESS", help="Any but a loopback address needs a token.")
@click.option("--token", default="", envvar="NOTCHWORK_TOKEN", help="What users must give. Or set NOTCHWORK_TOKEN.")
@click.option("--allow-host", multiple=True, metavar="NAME", help="A host name by which users reach it. Repeatable.")
@click.option("--edit", is_flag=True, help="Let users write drafts and cases in the workspace, and publish.")
@workspace_option
def serve(port: int, host: str, token: str, allow_host: tuple[str, ...], edit: bool, workspace: Path | None) -> None:
    """Run the web workbench and its JSON API."""
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart"))):
        raise refusal("usage", "the workbench needs the web extra", hint='in the checkout, run: pip install ".[web]"')
    from notchwork.web import application
    from notchwork.web.guards import Access

    def announce(address: str) -> None:
        print(f"The workbench is at {address}  (Ctrl+C stops it)", flush=True)

    with suppress(KeyboardInterrupt):
        application.serve(workspace, Access(host, token, allow_host), port, announce, edit)
