"""Fill in a case's form with no browser."""

import json

from html_pages import Page


def opened(client, using, **query):
    return Page(client.get("/case", params={"using": using, **query}).text)


def sent(client, page, changes=None, files=None, to="/case"):
    """The page that answers the form of `page`, with these changes."""
    return Page(client.post(to, data=page.fields | (changes or {}), files=files).text)


def marks_of(page, part="kind"):
    """By field: its kind of mark, its note, or its derived value."""
    pane = next(found for found in page.having("section") if found.get("id") == "result")
    return {key: mark[part] for key, mark in json.loads(pane["data-marks"]).items() if part in mark}


def rows_of(page, name):
    """The filled cells of a list's grid."""
    rows = {}
    for key, value in page.fields.items():
        if key.startswith(f"row.{name}.") and value:
            _, _, number, column = key.split(".")
            rows.setdefault(int(number), {})[column] = value
    return [rows[number] for number in sorted(rows)]
