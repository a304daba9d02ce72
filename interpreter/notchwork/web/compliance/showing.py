"""A compliance page: its form, and above that its answer."""

from collections.abc import Mapping
from typing import Any

from fastapi.responses import Response

import notchwork
from notchwork.reports.overview import versions_in
from notchwork.web.book_pages import form_page
from notchwork.web.compliance.answers import EARLIER, Answer, Notice
from notchwork.web.compliance.records import choice_in_words, choices, record_names
from notchwork.web.held_rows import Held, RowsPage, find_held, hold_table
from notchwork.web.workbench import Workbench

RESULTS = "/compliance/results"


class HeldAnswer(Held):
    """`stem` is the name of the page that asked, and `chosen` is what its form held."""

    chosen: dict[str, str]
    searched_in: str
    tiles: dict[str, int]
    notices: list[Notice]


def question_page(bench: Workbench, name: str, chosen: Mapping[str, str], **shown: Any) -> Response:
    catalog, choice = bench.catalog(), chosen.get("records", "")
    folders = choices(bench, choice)
    return form_page(
        f"compliance/{name}.html",
        catalog,
        chosen,
        question=name,
        folders=folders,
        record_names=lambda: record_names(bench, choice or folders[0][0]) if folders else [],
        every_version=versions_in(catalog),
        register=lambda: notchwork.corrections(workspace=bench.workspace),
        **shown,
    )


def held_page(bench: Workbench, key: str, query: Mapping[str, str]) -> Response:
    held = find_held(bench.store, key, HeldAnswer)
    rows = RowsPage.of(bench.store, f"{RESULTS}/{key}", held, query)
    if "download" in rows.query:
        return rows.as_download(without=(EARLIER,))
    return question_page(bench, held.stem, held.chosen, done=held, rows=rows)


def answer_page(bench: Workbench, name: str, chosen: dict[str, str], answer: Answer, searched_in: str = "") -> Response:
    table = answer.table()
    held = HeldAnswer(
        stem=name,
        rows=hold_table(bench.store, table),
        headings=[each for at, each in enumerate(answer.headings) if not at or table[each.name].count()],
        chosen=chosen,
        searched_in=searched_in or choice_in_words(chosen["records"], bench.store),
        tiles=answer.tiles,
        notices=answer.notices,
    )
    return held_page(bench, held.put(bench.store), {})
