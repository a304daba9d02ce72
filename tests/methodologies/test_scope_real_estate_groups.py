"""Debt ratings of random groups with subsidiaries and markets, against a plain calculation that shares no code."""

import random

import pytest

from scope_corporate_cases import example, rater, refusal, value

SCALE = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC CC C".split()  # noqa: SIM905
STRESSES = ("b", "bb", "bbb")
# Each market's three declines and its costs.
MARKETS = {
    ("DE", None): (0.2, 0.3, 0.4, 0.1),
    ("DE", "retail"): (0.3, 0.45, 0.6, 0.12),
    ("PL", None): (0.25, 0.35, 0.5, 0.05),
}
CARBON = 0.02


def random_group(seed):
    draw = random.Random(seed)
    properties, debt = [], []
    for owner in (None, "North", "South"):
        for pool in (f"Pool of {owner}", None):
            for _ in range(draw.randint(1, 2)):
                place = {"country": draw.choice(["DE", "PL"]), "property_type": draw.choice(["office", "retail"])}
                terms = {"owner": owner, "pledged": bool(pool), "collateral_pool": pool, **place}
                properties.append({"value": draw.randint(20, 150), "value_source": "book_value", **terms})
        for rank in (
            "secured",
            *draw.choices(["secured", "senior_unsecured", "senior_unsecured", "subordinated"], k=2),
        ):
            terms = {"borrower": owner, "priority": 1 if rank == "senior_unsecured" else draw.randint(1, 2)}
            if rank == "secured":
                terms |= {"collateral_pool": f"Pool of {owner}", "non_recourse": draw.random() < 0.3}
            terms["guaranteed"] = bool(owner) and not terms.get("non_recourse") and draw.random() < 0.4
            debt.append({"rank": rank, "amount": draw.randint(10, 110), "undrawn": draw.choice([0, 0, 9]), **terms})
    total = sum(row["value"] for row in properties)
    return {
        "issuer_rating": draw.choice(SCALE[10:17]),
        "properties": named(properties),
        "debt": named(debt),
        "undrawn_facilities": draw.choice([0, 60]),
        "going_concern_value": draw.choice([0, 0.62 * total]),
        "carbon_haircut": CARBON,
    }


def named(rows):
    return [{"name": f"Row {at}"} | {k: v for k, v in row.items() if v is not None} for at, row in enumerate(rows)]


def market_rows():
    fields = [*(f"market_value_decline_{stress}" for stress in STRESSES), "liquidation_costs"]
    rows = [
        {"country": {"DE": "Germany"}.get(country, country), "property_type": kind}
        | dict(zip(fields, figures, strict=True))
        for (country, kind), figures in MARKETS.items()
    ]
    return named(rows)


def pay(cash, creditors, place):
    """Pays each place in turn and its members alike, and returns what is left."""
    for turn in sorted({place(each) for each in creditors}):
        members = [each for each in creditors if place(each) == turn and each["owed"] > 0]
        owed = sum(each["owed"] for each in members)
        payment = min(cash, owed)
        for each in members:
            each["owed"] -= payment * each["owed"] / owed
        cash -= payment
    return cash


def tier(creditor):
    return creditor["priority"] if creditor["rank"] == "subordinated" else 0


def claim(row):
    return row["amount"] + row["undrawn"]


def unlisted(case):
    return max(case["undrawn_facilities"] - sum(row["undrawn"] for row in case["debt"]), 0)


def plain_recoveries(case, stress):
    sales = []
    for row in case["properties"]:
        market = MARKETS.get((row["country"], row["property_type"])) or MARKETS[row["country"], None]
        sales.append(row | {"proceeds": row["value"] * (1 - market[stress] - CARBON) * (1 - market[3])})
    extra = max(case["going_concern_value"] - sum(row["proceeds"] for row in sales), 0)
    for row in sales:
        row["proceeds"] += extra * row["value"] / sum(each["value"] for each in sales)

    creditors = [row | {"owed": claim(row)} for row in case["debt"]]
    at_parent = 0
    for owner in (None, "North", "South"):
        own = [row for row in sales if row.get("owner") == owner]
        lenders = [each for each in creditors if each.get("borrower") == owner]
        secured = [each for each in lenders if each["rank"] == "secured"]
        cash = pay(sum(row["proceeds"] for row in own if row["pledged"]), secured, lambda each: each["priority"])
        cash += sum(row["proceeds"] for row in own if not row["pledged"])
        at_parent += pay(cash, [each for each in lenders if not each.get("non_recourse")], tier) if owner else cash
    on_parent = [
        each for each in creditors if each["guaranteed"] or not (each.get("borrower") or each.get("non_recourse"))
    ]
    pay(at_parent, [*on_parent, {"rank": "senior_unsecured", "owed": unlisted(case)}], tier)
    return [1 - each["owed"] / claim(each) for each in creditors]


def plain_unencumbered_ratio(case):
    free = sum(row["value"] for row in case["properties"] if not row["pledged"])
    for pool in {row["collateral_pool"] for row in case["properties"] if row["pledged"]}:
        worth = sum(row["value"] for row in case["properties"] if row.get("collateral_pool") == pool)
        free += max(0.6 * worth - sum(claim(row) for row in case["debt"] if row.get("collateral_pool") == pool), 0)
    unsecured = sum(claim(row) for row in case["debt"] if row["rank"] != "secured") + unlisted(case)
    return free / unsecured


def plain_rating(issuer, rank, recoveries, ratio):
    """In places on the scale, so that less is better."""
    uplift, ceiling = {"secured": (3, "BBB"), "senior_unsecured": (2, "BBB-"), "subordinated": (-1, "BB")}[rank]
    best = max(SCALE.index(issuer) - uplift, SCALE.index(ceiling))
    if rank != "secured":
        limit = "BBB+" if ratio > 1.67 else "BB+" if ratio >= 1 else "B+"
        best = max(best, min(SCALE.index(limit), SCALE.index(issuer)))
    for place in range(best, len(SCALE)):
        recovery = recoveries[{"BBB": 2, "BB": 1}.get(SCALE[place].rstrip("+-"), 0)]
        bands = [(0.9, 3), (0.7, 2), (0.5, 1), (0.3, 0), (0.1, -1)]
        notches = next((notches for least, notches in bands if recovery >= least - 1e-12), -3)
        if place >= SCALE.index(issuer) - notches:
            return SCALE[place]
    return "C"


@pytest.mark.parametrize("seed", range(20))
def test_a_group_against_a_plain_calculation(seed):
    case = random_group(seed)
    names = [*(f"debt.recovery_{stress}" for stress in STRESSES), "debt.rating"]
    found = rater().result(case | {"markets": market_rows()}, names).outputs["debt"]
    by_class = list(zip(*(plain_recoveries(case, stress) for stress in range(3)), strict=True))
    for row, given, recoveries in zip(found, case["debt"], by_class, strict=True):
        assert [row[f"recovery_{stress}"] for stress in STRESSES] == pytest.approx(recoveries, abs=1e-9)
        ratio = plain_unencumbered_ratio(case)
        assert row["rating"] == plain_rating(case["issuer_rating"], given["rank"], recoveries, ratio)


def test_no_class_is_better_under_a_weaker_issuer():
    debt = [{"name": rank, "rank": rank, "amount": 20} for rank in ("secured", "senior_unsecured", "subordinated")]
    ratings = [value("debt.rating", **example("recovery-3", debt=debt, issuer_rating=each)) for each in SCALE[8:]]
    for of_one_class in zip(*ratings, strict=True):
        assert list(of_one_class) == sorted(of_one_class, key=SCALE.index)


SUBSIDIARY = {"name": "Loan", "rank": "senior_unsecured", "amount": 9, "borrower": "Sub", "borrower_property": 50}
MORTGAGE = {"name": "Mortgage", "rank": "secured", "amount": 9}


@pytest.mark.parametrize(
    ("debt", "cause"),
    [
        ([{"name": "Loan", "rank": "senior_unsecured", "amount": 9, "borrower": "Sub"}], "borrower_property"),
        ([SUBSIDIARY, SUBSIDIARY | {"name": "Other", "borrower_property": 60}], "the same borrower_property"),
        (
            [SUBSIDIARY, MORTGAGE | {"borrower": "Sub", "borrower_property": 50}],
            "worth more than its borrower_property",
        ),
        ([SUBSIDIARY | {"borrower_property": 101}, MORTGAGE], "of all property"),
        ([SUBSIDIARY, SUBSIDIARY | {"name": "Charge", "rank": "secured"}, MORTGAGE], "need the same borrower"),
        ([MORTGAGE | {"guaranteed": True}], "name the borrower"),
    ],
)
def test_a_group_that_contradicts_itself_is_refused(debt, cause):
    assert cause in refusal("debt.rating", **example("recovery-3", debt=debt))


def test_each_property_needs_exactly_one_market():
    case = example("mixed-group")
    germany, shops, poland = case["markets"]
    for markets in ([germany, shops], [germany, shops, poland, poland | {"name": "Again", "country": "PL"}]):
        message = refusal("debt.rating", **case | {"markets": markets})
        assert "exactly one row of markets" in message
        assert "River Sheds" in message
    assert "markets apply to the rows of properties" in refusal(
        "debt.rating", **example("recovery-3", markets=[poland])
    )
