"""Change a workspace: draft, edit, publish and withdraw its versions."""

import warnings
from datetime import date
from pathlib import Path

from notchwork.api.arguments import PathLike, as_date, as_path, workspace_path
from notchwork.catalog.catalog import Catalog
from notchwork.governance.drafting import locked, start_draft
from notchwork.governance.publishing import NotCleanError, publish_version, withdraw_version
from notchwork.sheets.atomic import keep_apart
from notchwork.sheets.attachments import Source

__all__ = ["NotCleanError", "VersionWarning", "draft", "export_table", "import_table", "publish", "withdraw"]


class VersionWarning(UserWarning):
    """Publishing or withdrawing did as it was asked, and that reaches further than the version itself."""


def draft(version: str, new: str, *, workspace: PathLike | None = None) -> list[Path]:
    """Copy a version and its table sets into the workspace, to be edited.

    Args:
        version: The version to start from, as `ID` or `ID@V`.
        new: The draft's version; or `NAME@VERSION`, to start another methodology or set.
        workspace: The folder for the draft, which is made if need be.

    Returns:
        The draft's folder, and then those of its table sets.

    >>> import notchwork
    >>> notchwork.draft("ethifinance-ret", "2030", workspace="ours")[0].as_posix()
    'ours/rules/ethifinance-ret/2030'
    """
    if folder := workspace_path(workspace):
        folder.mkdir(parents=True, exist_ok=True)
    with locked(folder) as catalog:
        return start_draft(catalog, version, new)


def publish(
    version: str,
    *,
    effective: date | str | None = None,
    note: str | None = None,
    key: PathLike | None = None,
    workspace: PathLike | None = None,
) -> str:
    """Check a draft, and seal it with its tables. Under a policy it must be approved, and keeps to its proposal.

    Args:
        version: The draft, as `ID@V`.
        effective: The first day on which it applies. It may stand in the manifest instead. A corrected version, such as
            `2024-11.1`, takes its predecessor's. A past date gives a warning, since it changes what `as_of` answers.
        note: What changed, and why. It may stand in the manifest instead.
        key: Under a policy, an OpenSSH key with which to sign that you published it.

    Returns:
        The version's digest.

    >>> import notchwork
    >>> _ = notchwork.draft("ethifinance-ret", "2030", workspace="ours")
    >>> notchwork.publish("ethifinance-ret@2030", effective="2030-01-01", note="No change.", workspace="ours")
    'sha256:...'
    """
    with locked(workspace_path(workspace)) as catalog:
        digest, cautions = publish_version(catalog, version, as_date(effective), note or "", as_path(key))
    _warn(cautions)
    return digest


def withdraw(
    version: str,
    *,
    reason: str = "",
    on: date | str | None = None,
    key: PathLike | None = None,
    workspace: PathLike | None = None,
) -> None:
    """Take a published version out of use. It can still be named, compared and replayed.

    Args:
        version: A version of the workspace, as `ID@V`.
        reason: Why it is withdrawn. Under a policy the withdrawal must be approved, and its proposal gives the reason.
        on: The first day on which it is out of use. Left out, today.
        key: Under a policy, an OpenSSH key with which to sign that you withdrew it.

    >>> import notchwork
    >>> _ = notchwork.draft("example", "atlantis@2020", workspace="ours")
    >>> _ = notchwork.publish("atlantis@2020", effective="2020-01-01", note="A fictional country.", workspace="ours")
    >>> notchwork.withdraw("atlantis@2020", reason="It sank.", workspace="ours")
    >>> notchwork.versions("atlantis", workspace="ours")[0].status
    'withdrawn'
    """
    with locked(workspace_path(workspace)) as catalog:
        cautions = withdraw_version(catalog, version, reason or "", as_date(on), as_path(key))
    _warn(cautions)


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, VersionWarning, stacklevel=3)


def export_table(version: str, table: str, output: PathLike, *, workspace: PathLike | None = None) -> None:
    """Write one table to a workbook, which `import_table` reads back.

    Args:
        version: A methodology or table set, as `ID` or `ID@V`.
        table: The table's name.
        output: The xlsx file to write.

    >>> import notchwork, pathlib
    >>> notchwork.export_table("ethifinance-reic", "capitalisation", "capitalisation.xlsx")
    >>> pathlib.Path("capitalisation.xlsx").exists()
    True
    """
    from notchwork.governance import table_exchange
    from notchwork.sheets.writers import check_output_name

    check_output_name(Path(output), [".xlsx"])
    keep_apart([Path(output)], [])
    table_exchange.export_table(Catalog.open(workspace), version, table, Path(output))


def import_table(
    version: str,
    table: str,
    workbook: PathLike,
    *,
    basis: str | None = None,
    source: str | None = None,
    note: str | None = None,
    workspace: PathLike | None = None,
) -> Path:
    """Replace a table of a draft with a workbook's.

    Args:
        version: The draft, as `ID@V`.
        table: The table's name.
        workbook: A workbook, laid out as `export_table` writes it.
        basis: `published`, `interpreted` or `assumed`. With `source` and `note`, it then holds for every cell.

    Returns:
        The table's YAML file.

    >>> import notchwork
    >>> _ = notchwork.draft("ethifinance-reic", "2030", workspace="ours")
    >>> notchwork.export_table("ethifinance-reic", "capitalisation", "edited.xlsx")
    >>> notchwork.import_table("ethifinance-reic@2030", "capitalisation", "edited.xlsx", workspace="ours").name
    'capitalisation.yaml'
    """
    from notchwork.governance import table_exchange

    stated = {"basis": basis or "", "source": source or "", "note": note or ""}
    with locked(workspace_path(workspace)) as catalog:
        return table_exchange.import_table(catalog, version, table, Source.at(Path(workbook)), stated)
