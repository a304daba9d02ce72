"""Fictional workbooks, laid out as the Harmonised Transparency Template is described."""

import xlsxwriter

TABS = {"G": "A. HTT General", "M": "B1. HTT Mortgage Assets", "P": "B2. HTT Public Sector Assets"}
SPANS = ["0 - 1 Y", "1 - 2 Y", "2 - 3 Y", "3 - 4 Y", "4 - 5 Y", "5 - 10 Y", "10+ Y"]
LTVS = [">0 - <=40 %", *(f">{low} - <={low + 10} %" for low in range(40, 100, 10)), ">100%"]


def listed(section, first, labels, *columns):
    return {f"{section}.{at}": list(row) for at, row in enumerate(zip(labels, *columns, strict=True), first)}


def general():
    return {
        "G.1.1.1": ["Country", "Northland"],
        "G.1.1.2": ["Issuer Name", "Fictional Bank"],
        "G.1.1.3": ["Link to Issuer's Website", "ND2"],
        "G.1.1.4": ["Cut-off date", "30/06/23"],
        "G.3.1.1": ["Total Cover Assets", 1040],
        "G.3.1.2": ["Outstanding Covered Bonds", 800],
        "G.3.2.1": ["OC (%)", 0.05, 0.22, 0.08],
        **listed(
            "G.3.3",
            1,
            ["Mortgages", "Public Sector", "Shipping", "Substitute Assets", "Other", "Total"],
            [1000, 0, "ND1", 40, None, 1040],
        ),
        "OG.3.3.1": ["o/w green loans", 300],
        "G.3.4.1": ["Weighted Average Life (in years)", 6.35, 5],
        **listed("G.3.4", 2, [*SPANS, "Total"], [100, 100, 100, 100, 100, 280, 220, 1000]),
        "G.3.5.1": ["Weighted Average life (in years)", 3.75, 4.75],
        "G.3.5.2": ["By buckets:"],
        **listed("G.3.5", 3, [*SPANS, "Total"], [0, 200, 200, 200, 0, 200, 0, 800]),
        **listed("G.3.6", 1, ["EUR", "USD", "Other", "Total"], [1000, 0, "[For completion]", 1000], [1000, 0, 0, 1000]),
        **listed("G.3.7", 1, ["EUR", "USD", "Other", "Total"], [800, 0, 0, 800], [800, 0, 0, 800]),
        **listed(
            "G.3.8", 1, ["Fixed coupon", "Floating coupon", "Other", "Total"], [600, 200, 0, 800], [0, 800, 0, 800]
        ),
    }


def mortgages():
    return {
        **listed("M.7.1", 1, ["Residential", "Commercial", "Other", "Total"], [900, 100, 0, 1000]),
        "M.7.2.1": ["Number of mortgage loans", 9000, 200, 9200],
        "M.7.3.1": ["10 largest exposures", 0.01, 0.2, 0.02],
        **listed(
            "M.7.4",
            1,
            ["European Union", "Northland", "Other", "Southland", "Other"],
            [1, 1, 0, 0, 0],
            [0.8, 0.8, 0.2, 0.2, 0],
        ),
        **listed("M.7.6", 1, ["Fixed rate", "Floating rate", "Other"], [0.6, 0.4, 0], [0, 1, 0]),
        "M.7.9.1": ["% NPLs", 0.002, 0.01],
        "M.7A.11.1": ["Weighted Average LTV (%)", 0.6],
        **listed("M.7A.11", 2, [*LTVS, "Total"], [100, 0, 300, 0, 500, 0, 0, 0, 900]),
        "M.7A.12.1": ["Weighted Average LTV (%)", 0.5],
        **listed("M.7A.12", 2, [*LTVS, "Total"], [300, 0, 400, 0, 190, 0, 0, 10, 900]),
        "M.7A.13.1": ["Owner occupied", 0.9],
        "M.7B.22.1": ["Weighted Average LTV (%)", 0.5],
        **listed("M.7B.22", 2, [*LTVS, "Total"], [0, 0, 100, 0, 0, 0, 0, 0, 100]),
    }


def public_sector():
    return {
        "PS.8.1.1": ["Number of public sector exposures", 120],
        **listed("PS.8.4", 1, ["European Union", "Northland"], [1, 1]),
        **listed("PS.8.5", 1, ["Coast", "Upland", "Lakes"], [0.4, 0.35, 0.25]),
        **listed("PS.8.6", 1, ["Fixed rate", "Floating rate", "Other"], [0.7, 0.3, 0]),
        **listed(
            "PS.8.8",
            1,
            ["Sovereigns", "Regional/federal authorities", "Local/municipal authorities", "Others"],
            [0.2, 0.15, 0.5, 0.15],
        ),
        "PS.8.9.1": ["% NPLs", 0],
        "PS.8.10.1": ["10 largest exposures", 0.45],
    }


def write_htt(path, rows, currency="EUR", first_column=0):
    """A tab's fields start in row 3, in the order given. A line of headings has no number."""
    with xlsxwriter.Workbook(path) as book:
        for letter, title in TABS.items():
            if own := {number: row for number, row in rows.items() if number.lstrip("O")[0] == letter}:
                sheet = book.add_worksheet(title)
                if letter == "G" and currency:
                    sheet.write_row(0, first_column + 1, ["Reporting in Domestic Currency", currency])
                for line, (number, row) in enumerate(own.items(), 2):
                    sheet.write_row(line, first_column, [None if "headings" in number else number, *row])
    return path
