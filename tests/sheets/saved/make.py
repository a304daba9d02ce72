"""Write the workbooks of this folder: one by a library, and the same saved by LibreOffice in three formats."""

import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

HERE = Path(__file__).parent


def write(path):
    with xlsxwriter.Workbook(path) as book:
        raised, plain = book.add_format({"font_script": 1}), book.add_format()

        def sheet(name, *rows):
            """A pair is a figure with its number format."""
            added = book.add_worksheet(name)
            for down, row in enumerate(rows):
                for across, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, "General")
                    added.write(down, across, value, book.add_format({"num_format": code}))
            return added

        by_size = '[>=1000000]0.0,,"m";[>=1000]0.0,"k";0'
        sheet(
            "scaled",
            ["name", "rent (EUR m)", "share", "term"],
            ["a", (480e6, "#,##0.0,,"), (5.5, '0.0"%"'), (6, '0" m"')],
            ["b", (480e3, "#,##0,"), (0.055, "0.0%"), (6, '0" months"')],
            ["c", (480, "#,##0.0"), (25, '0" bp"'), 6],
            ["d", (480e3, by_size), (5.5, "0.0\\%"), 6],
        )
        sheet(
            "whole",
            ["name", "rent"],
            [(7, "0000"), (480e6, "#,##0.0,,")],
            [(8, '0" m²"'), (480, '0.0" Mio. €"')],
            ["c", (480e6, by_size)],
            ["d", (-480, "#,##0 [$€-407];[Red]-#,##0 [$€-407]")],
            ["e", (480, '_-* #,##0.00 "€"_-;-* #,##0.00 "€"_-;_-* "-"?? "€"_-;_-@_-')],
        )
        foreign = ["[$SEK] #,##0", "#,##0 [$kr-41D]", '"$"#,##0', "[$£-809]#,##0"]
        sheet("foreign", ["id", "value"], *([f"K{at}", (5, code)] for at, code in enumerate(foreign)))
        notes = sheet("footnote", ["id", "", "notches"], ["K1", 5], ["K2", 6, "3"])
        notes.write_rich_string("B1", "value", raised, "2")
        notes.write_rich_string("C2", "3", raised, "1")
        merged = sheet("merged", ["", "", ""], ["", "value", "vacancy"], ["K1", 5, "1%"], ["K2", 6, "2%"], [], ["K3"])
        for area, value in {"A1:A2": "id", "B1:C1": "Assets", "D1:D2": "notches", "D3:D4": -2, "B6:C6": "n/a"}.items():
            merged.merge_range(area, value, plain)
        shared = sheet("shared rent", ["name", "rent"], ["a"], ["b"])
        shared.merge_range("B2:B3", 100, plain)
        tall = sheet("tall", ["", "", "rent"])
        for area, value in {"A1:B1": "name", "A2:B3": "a", "C2:C3": 100, "A4:B5": "b", "C4:C5": 50}.items():
            tall.merge_range(area, value, plain)
        hidden = sheet("hidden rows", ["name", "rent", "term"], ["a", 1, 6], ["b", 2, 6], ["c", 4, 6])
        hidden.set_row(2, options={"hidden": True})
        hidden.set_column(2, 2, options={"hidden": True})
        formulas = sheet("formulas", ["id", "notches"], ["K1"], ["K2"], ["K3"], ["K4"])
        for row, (formula, result) in enumerate({"=1-3": -2, "=1-1": 0, '=""': "", "=1/0": "#DIV/0!"}.items(), 1):
            formulas.write_formula(row, 1, formula, None, result)


if __name__ == "__main__":
    write(HERE / "library.xlsx")
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder, "office.xlsx"))
        for kind in ("xlsx", "xls", "ods"):
            command = ["soffice", "--headless", "--convert-to", kind, "--outdir", HERE, Path(folder, "office.xlsx")]
            subprocess.run(command, check=True)
