"""A fictional rulebook with one input of each kind, for the tests of reading files."""

from functools import cache

import openpyxl

from notchwork.api.books import batch_in, book_files
from notchwork.books.batching import BookRequest
from support import Rater, sketch_catalog

RULES = """
inputs:
  value: {type: amount, unit: EUR, optional: true}
  vacancy: {type: percent, range: 0% <= x <= 100%, optional: true}
  gearing: {type: percent, range: 0% <= x <= 300%, plausible: 10% <= x <= 120%, optional: true}
  notches: {type: integer, default: 0}
collections:
  units:
    inputs:
      name: text
      rent: {type: amount, unit: EUR, optional: true}
      share: {type: percent, optional: true}
      term: {type: number, unit: months, optional: true}
      start: {type: date, optional: true}
      owner: {type: text, optional: true}
    steps:
      is_described: given(share) and given(term) and given(start) and given(owner)
  years:
    key: year
    inputs:
      year: integer
      forecast: {type: boolean, default: false}
      income: {type: amount, unit: EUR}
      debt: {type: amount, unit: EUR, optional: true}
    steps:
      is_described: forecast and given(income) and given(debt)
steps:
  is_described: given(value) and given(vacancy) and given(gearing)
  rents: sum(units.rent)
  score: notches
"""


@cache
def catalog():
    return sketch_catalog(RULES)


@cache
def rater():
    return Rater("sketch@1", catalog=catalog())


def listed(file, *fields, name="units", **options):
    """The rows of a list as tuples of some fields, and the result's notes as one text."""
    result = rater().result({name: {"file": file, **options}}, [f"{name}.{field}" for field in fields])
    rows = [tuple(row[field] for field in fields) for row in result.outputs[name]]
    return [row[0] if len(fields) == 1 else row for row in rows], "\n".join(flag.message for flag in result.flags)


def rated(book, only, lists=None, columns=None, **conventions):
    return batch_in(catalog(), book_files(book, lists, columns, conventions), "sketch@1", BookRequest([only]))


def cases(book, only, **options):
    """Each case's value, or its error."""
    return [error or value for value, error in rated(book, only, **options).table.select(only, "error").rows()]


def text_file(folder, text, name="table.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def workbook_file(folder, hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"
