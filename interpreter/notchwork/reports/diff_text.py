"""A diff as plain text or Markdown."""

import json
from itertools import groupby

from notchwork.governance.comparing.changes import Change, Diff
from notchwork.reports.readings import markdown_row
from notchwork.reports.scorecard import status_words


def diff_heading(diff: Diff) -> str:
    return " → ".join(f"{side} ({status_words(side.status, side.sealed)})" for side in (diff.before, diff.after))


def _counted(diff: Diff) -> str:
    material = sum(change.material for change in diff.changes)
    return (
        f"Material changes: {material}. Editorial changes: {len(diff.changes) - material}."
        if diff.changes
        else "No changes."
    )


def _reach(change: Change) -> str:
    return ", ".join(change.reaches)


def _warnings(diff: Diff) -> list[str]:
    return [f"Warning: {warning}" for warning in diff.warnings]


def diff_as_text(diff: Diff) -> str:
    lines = [diff_heading(diff), *_warnings(diff), _counted(diff)]
    for material, changes in groupby(diff.changes, key=lambda change: change.material):
        lines += ["", "Material" if material else "Editorial"]
        for (kind, name, reaches), group in groupby(changes, key=lambda each: (each.kind, each.name, _reach(each))):
            lines.append(f"  {kind} {name}")
            for reason, alike in groupby(group, key=lambda change: change.reason):
                lines += (f"    {change.detail}" for change in alike)
                lines += [f"    why: {reason}"] if reason else []
            lines += [f"    reaches: {reaches}"] if reaches else []
    return "\n".join(lines)


def diff_as_json(diff: Diff) -> str:
    return json.dumps(diff.to_dict(), indent=2, ensure_ascii=False)


def diff_as_markdown(diff: Diff) -> str:
    rows = [
        markdown_row(
            "material" if change.material else "editorial",
            f"{change.kind} `{change.name}`",
            f"`{change.detail.replace('`', chr(39))}`",
            _reach(change),
            change.reason,
        )
        for change in diff.changes
    ]
    table = ["", "| Effect | Item | Change | Reaches | Why |", "|---|---|---|---|---|", *rows] if rows else []
    return "\n".join([f"# {diff_heading(diff)}", "", *_warnings(diff), _counted(diff), *table])
