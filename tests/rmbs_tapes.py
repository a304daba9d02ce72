"""One small pool in the regulators' layouts, written here from their specifications."""

import csv

from notchwork.adapters.layouts._tape_template import template_named
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from rmbs_support import rmbs

FIELDS = (
    "balance",
    "in_default",
    "ltv",
    "seasoning",
    "term",
    "product",
    "property_use",
    "rate_kind",
    "rate",
    "arrears",
)
LOANS = """RREL3,RREL5,RREL6,RREL23,RREL24,RREL30,RREL35,RREL41,RREL42,RREL43,RREL68,RREL69,RREL72,RREL16
a,p,2025-06-30,2022-06-30,2045-06-30,200000.50,FRXX,ND5,FXRL,3.5,0,PERF,ND5,ND1
b,p,2025-06-30,2024-06-30,2035-06-30,100000,FIXE,40000,FXPR,0.9,30,RARR,ND5,50000
c,q,2025-06-30,2020-06-30,2040-06-30,70000,BLLT,0,FLIF,4,200,NDFT,2025-01-31,ND2
d,r,2025-06-30,2020-06-30,ND5,ND5,FRXX,ND5,ND5,ND5,0,RDMD,ND5,ND2
"""
COLLATERAL = """RREC2,RREC6,RREC7,RREC9,RREC13,RREC16
a,ZZ123,FOWN,RHOS,300000,80
b,ZZ211,TLET,RFLT,90000,65.5
b,ZZ301,FOWN,RHOS,400000,60
c,ZZ123,FOWN,BIZZ,ND4-2026-01-01,ND1
d,ZZ123,FOWN,RHOS,ND5,70
"""
ECB = """AR1,AR3,AR7,AR55,AR56,AR67,AR69,AR72,AR107,AR109,AR130,AR135,AR166,AR170,AR178
2025-06-30,a,p,2022-06,2045-06,200000.50,2,1.0,3.0,3.5,1,80,1,0,"ND,5"
2025-06-30,b,p,2024-06,2035-06,100000,7,2,4,0.9,3,65.5,2,1,"ND,5"
2025-06-30,c,q,2020-06,2040-06,70000,1,6,1,4,1,"ND,4,2026-01",3,7,2025-01
2025-06-30,d,r,2020-06,2040-06,500,2,1,3,4,1,70,5,0,ND
"""
EXPECTED = [
    ["a", 200000.5, False, 0.8, 36, 240, "annuity", "owner_occupied", "fixed", 0.035, 0],
    ["b", 100000, False, 0.655, 12, 120, "bullet", "buy_to_let", "resetting", 0.009, 30],
    ["c", 70000, True, *[None] * 8],
]


def table(text):
    return list(csv.reader(text.splitlines()))


def flat_rows():
    (head, *loans), (more, *collateral) = table(LOANS), table(COLLATERAL)
    return [head + more, *(loan + row for loan in loans for row in collateral if row[0] == loan[0])]


def written(path, rows, delimiter=","):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def read(path, *more, **options):
    case = path.parent / "case.yaml"
    case.write_text(f"inputs: {{loans: { {'file': path.name, **options} }}}", encoding="utf-8")
    return rate_case(rmbs().rulebook, read_case(case), Request([f"loans.{name}" for name in (*FIELDS, *more)])).result


def loans_of(result):
    return [list(row.values()) for row in result.outputs["loans"]]


def notices(result):
    return " | ".join(flag.message for flag in result.flags)


def as_xml(loans, collateral):
    """Each value under the end of its path, wrapped as the schema wraps it."""
    fields = template_named("esma").fields

    def elements(head, row):
        for code, cell in zip(head, row, strict=True):
            if code in fields and fields[code].xml and code != "RREL6":
                inner = (
                    f"<NoDataOptn><NoData>{cell}</NoData></NoDataOptn>"
                    if cell.startswith("ND") and cell != "NDFT"
                    else f"<Val>{cell}</Val>"
                )
                if cell.startswith("ND4"):
                    inner = f"<NoDataOptn><NoData4><Dt>{cell[4:]}</Dt><NoData>ND4</NoData></NoData4></NoDataOptn>"
                for name in reversed(fields[code].xml.split("/")):
                    inner = f"<{name}>{inner}</{name}>"
                yield inner

    (head, *rows), (more, *properties) = table(loans), table(collateral)
    records = [
        "<UndrlygXpsrRcrd><ResdtlRealEsttLn>"
        + "".join(elements(head, row))
        + "".join(f"<Coll>{''.join(elements(more, each))}</Coll>" for each in properties if each[0] == row[0])
        + "</ResdtlRealEsttLn></UndrlygXpsrRcrd>\n"
        for row in rows
    ]
    root = '<Document xmlns="urn:esma:xsd:DRAFT1auth.099.001.04">'
    return f"{root}<ScrtstnRpt><CutOffDt>2025-06-30</CutOffDt>\n{''.join(records)}</ScrtstnRpt></Document>"


def read_xml(folder, text, *more):
    (folder / "tape.xml").write_text(text, encoding="utf-8")
    return read(folder / "tape.xml", *more)
