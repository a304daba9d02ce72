"""Buckets of cover assets, from the template's breakdowns."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from notchwork.adapters.imports._htt.averages import check_ltv, only_a_check
from notchwork.adapters.imports._htt.cells import Row
from notchwork.adapters.imports._htt.loan_shares import TOTAL, breakdown_column, loan_share, non_performing
from notchwork.adapters.imports._htt.report import SHARES, Report
from notchwork.adapters.imports._htt.terms import (
    WHOLE,
    Slices,
    crossed,
    currency_slices,
    interest_slices,
    maturity_spans,
)
from notchwork.language.findings import listing


@dataclass
class ReportedPool:
    """The inputs that describe the cover assets, as they are gathered."""

    report: Report
    home: str
    currencies: Slices
    assets: list[dict[str, Any]] = field(default_factory=list)
    top_shares: dict[str, float] = field(default_factory=dict)
    property_kinds: list[str] = field(default_factory=list)
    non_performing: float = 0.0

    def add(self, asset_type: str, balance: float, tab: str, column: str, *breakdowns: Slices) -> None:
        """`tab` starts the names of the fields that the mortgage and public sector tabs both have."""
        report, name = self.report, f"{tab}_interest"
        interest = interest_slices(report, name, SHARES, breakdown_column(report, name, column))
        rows = crossed(asset_type, report.amount(balance), *breakdowns, self.currencies, interest)
        self.assets += ({**row, "asset_type": asset_type, "repayment": "run_off"} for row in rows)
        if asset_type != "residential" and (top := self._top_ten(tab, column)):
            self.top_shares[f"{asset_type.removesuffix('_sector')}_top_ten_share"] = top

    def _top_ten(self, tab: str, column: str) -> float | None:
        columns = self._columns_of(column)
        return next(filter(None, (loan_share(self.report, tab, "top_ten", each) for each in columns)), None)

    def _columns_of(self, column: str) -> list[str]:
        """Where the mortgages are all of one kind, their total is that kind's figure too."""
        return [column, TOTAL] if self.property_kinds == [column] else [column]

    def countries(self, name: str, column: str = "amount") -> dict[str, float]:
        shares = self.report.shares(name, SHARES, breakdown_column(self.report, name, column))
        if not shares:
            self.report.fill_gap(
                "no countries", name, f"{self.report.title(name)} is not reported, so its assets are all in {self.home}"
            )
        merged, key_of = defaultdict[str, float](float), self.report.mapping.country_key
        for country, share in shares.items():
            merged[self.home if key_of(country) == key_of(self.home) else country] += share
        if shares and self.home not in merged:
            self.report.note(f"{name}: none of {listing(shares)} is the issuer's country, {self.home}")
        return merged or {self.home: 1}

    def count(self, name: str, column: str = "amount") -> float:
        counts = (self.report.number(name, each) for each in self._columns_of(column))
        if not (count := next(filter(None, counts), None)):
            raise self.report.refuse(
                f"{self.report.title(name)} is not reported, and the buckets need a count of obligors"
            )
        self.report.fill_gap("loans as obligors", name, f"{name}: each loan is taken to be an obligor")
        return count

    def add_mortgages(self, balance: float) -> None:
        report = self.report
        shares = report.shares("property_types", {"the mortgages": balance})
        if not shares:
            raise report.refuse(f"the pool has mortgages, and {report.title('property_types')} is not reported")
        other_kind = report.setting("other_property_type", "residential", "commercial")
        if other := shares.pop("other", 0):
            message = f"property_types: {other:.2%} of another kind is taken to be {other_kind}"
            report.fill_gap("other property type", "property_types", message)
            shares[other_kind] = shares.get(other_kind, 0) + other
        self.property_kinds = list(shares)
        amounts = {kind: report.amount(balance * share) for kind, share in shares.items()}
        self.non_performing += non_performing(report, "mortgage", amounts)
        for kind, share in shares.items():
            count = self.count("mortgage_count", kind) if kind == "commercial" else None
            ltvs = _ltv_slices(report, f"{kind}_ltv", balance * share, balance * other)
            groups: Slices = []
            for country, part in self.countries("mortgage_countries", kind).items():
                for ltv_share, words, fields in ltvs:
                    name = f"{country}, {words}"
                    obligors = _obligors(f"{kind}, {name}", count * part * ltv_share) if count else {}
                    groups.append((part * ltv_share, name, {**fields, "country": country, **obligors}))
            self.add(kind, balance * share, "mortgage", kind, groups)

    def add_public_sector(self, balance: float) -> None:
        debtors = self.report.shares("public_debtors", {"the public sector assets": balance, **SHARES})
        if not debtors:
            raise self.report.refuse(
                f"the pool has public sector assets, and {self.report.title('public_debtors')} is not reported"
            )
        if other := debtors.pop("company", 0):
            kind = self.report.setting("other_debtor_type")
            debtors[kind] = debtors.get(kind, 0) + other
            message = f"public_debtors: {other:.2%} of another kind is taken to have the debtor type {kind}"
            self.report.fill_gap("other public debtors", "public_debtors", message)
        self.non_performing += non_performing(self.report, "public", {"amount": self.report.amount(balance)})
        self.add("public_sector", balance, "public", "amount", list(self._public_groups(debtors)))

    def _public_groups(self, debtors: dict[str, float]) -> Iterator[tuple[float, str, dict[str, Any]]]:
        count, countries = self.count("public_count"), self.countries("public_countries")
        main = max(countries, key=countries.__getitem__)
        totals = SHARES | {f"{main}'s share of {title}": total * countries[main] for title, total in SHARES.items()}
        regions = self.report.shares("public_regions", totals)
        region_is_one = self.report.setting("region_is_one_obligor")
        for debtor, debtor_share in debtors.items():
            for country, country_share in countries.items():
                has_regions = regions and country == main and debtor != "sovereign"
                for region, region_share in (regions if has_regions else {"": 1.0}).items():
                    share, name = (
                        debtor_share * country_share * region_share,
                        f"{debtor}, {country}, {region}".strip(", "),
                    )
                    # However many loans a state has, it is one obligor.
                    is_one = debtor == "sovereign" or (debtor == "regional" and region and region_is_one)
                    fields = {"debtor_type": debtor, "country": country, "region": region or None}
                    yield share, name, fields | _obligors(name, 1 if is_one else count * share)


def _obligors(name: str, count: float) -> dict[str, Any]:
    return {"obligor": name, "obligor_count": max(round(count), 1)}


def _ltv_slices(report: Report, name: str, balance: float, unclassified: float) -> Slices:
    """From the last section that has buckets, which is the indexed one if both have; or else from an average."""
    spec, sections = report.spec(name), defaultdict[str, list[Row]](list)
    for row in report.numbered(name):
        sections[row.section].append(row)
    averages = [row for rows in sections.values() for row in rows if row.is_labelled(spec["label"])]
    totals = {"these loans": balance, "these loans less those of another kind": balance - unclassified}
    for average in reversed(averages):
        buckets = [row for row in sections[average.section] if row is not average]
        if shares := report.shares(name, totals, rows=buckets):
            with only_a_check(report):
                check_ltv(report, name, report.ratio(average, "amount"), shares)
            return [_ltv_bucket(share, *span.split("-")) for span, share in shares.items()]
    for average in reversed(averages):
        if ltv := report.ratio(average, "amount"):
            report.fill_gap("average LTV", name, f"{name}: there are no buckets, so every loan takes the average LTV")
            return [(1.0, "average LTV", {"ltv": ltv})]
    report.note(f"{report.title(name)} is not reported, so these loans have no LTV")
    return [(1.0, "no LTV", {})]


def _ltv_bucket(share: float, start: str, end: str) -> tuple[float, str, dict[str, Any]]:
    return (share, f"LTV to {end}", {"ltv_up_to": end}) if end else (share, f"LTV above {start}", {"ltv_above": start})


def asset_inputs(report: Report, cover_assets: float, home: str) -> dict[str, Any]:
    shares = report.shares("composition", {"the total cover assets": cover_assets})
    balances = {kind: share * cover_assets for kind, share in shares.items()}
    if not balances.keys() & {"mortgages", "public_sector"}:
        raise report.refuse(f"{report.title('composition')} reports no mortgages and no public sector assets")
    for kind in sorted(balances.keys() & {"shipping", "other"}):
        message = f"composition: {kind} assets, {shares[kind]:.2%} of the pool, have no model and give no cover"
        report.fill_gap("unmodelled assets", "composition", message)
    # Some issuers break down all the cover assets, and some only the loans.
    totals = {"the total cover assets": cover_assets, "the loans": cover_assets - balances.get("substitute", 0)}
    life = report.number("asset_life", "contractual")
    spans = maturity_spans(report, "asset_maturities", totals, "contractual", life)
    pool = ReportedPool(report, home, currency_slices(report, "asset_currencies", totals))
    if "mortgages" in balances:
        pool.add_mortgages(balances["mortgages"])
    if "public_sector" in balances:
        pool.add_public_sector(balances["public_sector"])
    if "substitute" in balances:
        debtor, margin = report.setting("substitute_debtor_type"), report.setting("substitute_margin")
        report.fill_gap("substitute assets", "composition", f"substitute assets are taken as one claim on a {debtor}")
        terms = {"asset_type": "substitute", "debtor_type": debtor, "interest": "floating", "margin": margin}
        pool.assets += (
            {**row, **terms} for row in crossed("substitute assets", report.amount(balances["substitute"]), WHOLE)
        )
    return {
        "assets": pool.assets,
        "run_off": [{"from_years": start, "to_years": end, "amount": share} for start, end, share in spans],
        "non_performing_share": pool.non_performing / sum(row["balance"] for row in pool.assets),
        **pool.top_shares,
    }
