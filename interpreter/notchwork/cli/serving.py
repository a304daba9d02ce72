"""The `serve` command."""

from contextlib import suppress
from importlib.util import find_spec
from typing import Annotated

import typer

from notchwork.cli.application import Workspace, app
from notchwork.language.findings import refusal


@app.command()
def serve(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes any free one.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any but a loopback address needs a token.")
    ] = "127.0.0.1",
    token: Annotated[
        str,
        typer.Option(metavar="TEXT", envvar="NOTCHWORK_TOKEN", help="What users must give. Or set NOTCHWORK_TOKEN."),
    ] = "",
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A host name by which users reach it. Repeatable.")
    ] = None,
    workspace: Workspace = None,
) -> None:
    """Run the web workbench and its JSON API."""
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart"))):
        raise refusal("usage", "the workbench needs the web extra", hint='in the checkout, run: pip install ".[web]"')
    from notchwork.web import application
    from notchwork.web.guards import Access

    def announce(address: str) -> None:
        print(f"The workbench is at {address}  (Ctrl+C stops it)", flush=True)

    with suppress(KeyboardInterrupt):
        application.serve(workspace, Access(host, token, tuple(allow_host or ())), port, announce)
