"""Edit the top-level keys of a manifest, and leave its comments and the rest of its text as they are."""

from collections.abc import Mapping

import yaml


def with_keys(text: str, changes: Mapping[str, str | None]) -> str:
    """Set each key, or remove it where the value is None. New keys follow `status`."""
    root = yaml.compose(text, Loader=yaml.SafeLoader)
    if not isinstance(root, yaml.MappingNode) or root.flow_style:
        document = {**(yaml.load(text, Loader=yaml.BaseLoader) or {}), **changes}
        return yaml.safe_dump({key: value for key, value in document.items() if value is not None}, sort_keys=False)
    lines = [f"{line}\n" for line in text.removesuffix("\n").split("\n")]
    # A block of text ends at the start of the next line; any other value ends within its last.
    spans = {
        key.value: (key.start_mark.line, value.end_mark.line + bool(value.end_mark.column)) for key, value in root.value
    }
    added = "".join(_entry(key, value) for key, value in changes.items() if key not in spans)
    for key in spans.keys() & changes.keys():
        start, end = spans[key]
        lines[start:end] = [_entry(key, changes[key]), *[""] * (end - start - 1)]
    lines.insert(spans["status"][1] if "status" in spans else len(lines), added)
    return "".join(lines)


def _entry(key: str, value: str | None) -> str:
    if value is None:
        return ""
    is_plain = value.replace("-", "").isalnum() and value.lower() not in ("true", "false", "null")
    return f"{key}: {value}\n" if is_plain else yaml.safe_dump({key: value}, allow_unicode=True, width=110)
