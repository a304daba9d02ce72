"""How `stored-0.1.0.zip` was made: by this script under release 0.1.0, in an empty folder. It is never made again."""

import json
import shutil
from pathlib import Path

import openpyxl
from fastapi.testclient import TestClient

import notchwork
from html_pages import Page
from notchwork.web.application import create_app
from released.program import BOOK, CASE, HERE, LOANS, MAP, READING, answers

TESTS = Path(__file__).parents[1]
FILES = {
    BOOK: "Nr;Land;Boden;override:size_score;reason:size_score\n"
    "001;2,0;Ton;;\n002;1,5;Sand;1;A lease\n003;k.A.;Ton;;\n",
    LOANS: "id,name,amount,seniority\n001,Bank,600k,1\n001,Family,360k,2\n002,Bank,900k,1\n003,Bank,1k,1\n",
    MAP: "columns:\n  Nr: id\n  Land: {input: land_value, unit: m}\n"
    "  Boden: {input: soil, codes: {Ton: clay, Sand: sand}}\n"
    "blanks: [k.A.]\ndecimal: ','\n",
}


def make_versions():
    """Version 3 has an imported table, 4 is withdrawn, and 5 is a draft."""
    for version, effective in (("2", "2024-01-01"), ("3", "2025-01-01"), ("4", "2025-06-01")):
        notchwork.draft("orchard", version, **HERE)
        if version == "3":
            notchwork.export_table("orchard@3", "debt", "books/debt.xlsx", **HERE)
            workbook = openpyxl.load_workbook("books/debt.xlsx")
            for cell in (cell for row in workbook.active for cell in row if isinstance(cell.value, str)):
                cell.value = cell.value.replace("80%", "55%")
            workbook.save("books/debt.xlsx")
            notchwork.import_table(
                "orchard@3", "debt", "books/debt.xlsx", basis="assumed", source="Ours", note="Tighter.", **HERE
            )
        notchwork.publish(f"orchard@{version}", effective=effective, note="A fictional version.", **HERE)
    notchwork.withdraw("orchard@4", reason="Not approved.", on="2025-07-01", **HERE)
    notchwork.draft("orchard@3", "5", **HERE)


def make_cases():
    client = TestClient(create_app(Path()), base_url="http://127.0.0.1")
    form = Page(client.get("/case", params={"using": "orchard@2", "example": "hillside"}).text).fields
    loans = {"file.loans": ("my loans.csv", b"name,amount\nBank,600k\nFamily,360k\n")}
    Path(CASE).write_bytes(client.post("/case", data=form | {"do": "case"}).content)
    Path("saved/hillside.zip").write_bytes(client.post("/case", data=form | {"do": "case"}, files=loans).content)
    Path("records/workbench.json").write_bytes(client.post("/case", data=form | {"do": "record"}).content)
    notchwork.rate(CASE, using="orchard@5", record="records/draft.json", **HERE)


def make_books():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    notchwork.batch(BOOK, using="orchard@2", record="records/book.json", **READING)
    notchwork.template("orchard@2", output="books/filled.xlsx", **HERE)
    workbook = openpyxl.load_workbook("books/filled.xlsx")
    for place, value in {"A2": "a", "C2": 0.48, "D2": 2e6, "F2": "clay"}.items():
        workbook["cases"][place] = value
    workbook.save("books/filled.xlsx")


if __name__ == "__main__":
    shutil.copytree(TESTS / "fictional", ".", dirs_exist_ok=True)
    for folder in ("books", "records", "saved"):
        Path(folder).mkdir()
    make_versions()
    make_cases()
    make_books()
    Path("answers.json").write_text(json.dumps(answers(), indent=1), encoding="utf-8")
    shutil.make_archive(str(TESTS / "released/stored-0.1.0"), "zip")
