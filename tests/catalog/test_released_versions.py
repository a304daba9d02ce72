"""A released version is never edited, and a later engine reads it to the same digest."""

import pytest

from notchwork.catalog.catalog import Catalog

# The start of each digest as it was released. Add to these; never change one.
RELEASED = {
    "rules/ethifinance-reic/2024-11": "9cce4bdb8bfe8d08",
    "rules/ethifinance-reic/2024-11.1": "cd4a4497ae8d689a",
    "rules/ethifinance-ret/2024-11": "8922183e6d45da0e",
    "rules/ethifinance-ret/2024-11.1": "5c78424b2825224c",
    "rules/euler-hermes-project/2017-06": "576691e1866dea3d",
    "rules/euler-hermes-project/2017-06.1": "af0334f2d38567f8",
    "rules/scope-covered-bond/2025": "71a41e41c3c45960",
    "rules/scope-covered-bond/2025.1": "92d5b94d3faba1f7",
    "rules/scope-real-estate/2025": "3d5f6b2dff21f282",
    "rules/scope-real-estate/2025.1": "4435651c175a8227",
    "rules/scope-rmbs/2025-07": "0549b5d1d04c36e2",
    "rules/scope-rmbs/2025-07.1": "c7160baa60cb6413",
    "tables/addendum-template/2025-07": "6d86bd59532795f7",
    "tables/ethifinance-real-estate/2024-11": "bee51d14d08d7d36",
    "tables/ethifinance-real-estate/2024-11.1": "9ada31e0b7a32d05",
    "tables/euler-hermes-project/2017-06": "164c4d3f93803e48",
    "tables/euler-hermes-project/2017-06.1": "089686e521ff140e",
    "tables/example/2025-07": "0f3cfd0d8b059ead",
    "tables/idealised-stand-in/2025": "008510b458641c64",
    "tables/scope-covered-bond/2025": "43ae930440ef765e",
    "tables/scope-covered-bond/2025.1": "1150a1bdfda7b68c",
    "tables/scope-real-estate/2025": "12d392db55156764",
    "tables/scope-real-estate/2025.1": "6b4fe85061d2576a",
    "tables/scope-rmbs/2025-07": "3b523a5987b8419d",
    "tables/scope-rmbs/2025-07.1": "4f33f8aa3fb7aa88",
    "tables/transparency-template/2025": "1c9f70865df33ddf",
}


def test_every_bundled_version_but_a_draft_is_sealed_and_listed_here():
    assert {edition.path for edition in Catalog.open().editions if edition.status != "draft"} == set(RELEASED)


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_version_keeps_its_digest(path):
    catalog = Catalog.open()
    (edition,) = (each for each in catalog.editions if each.path == path)
    built = catalog.build(edition) if edition.kind == "rules" else catalog.table_set(edition)
    assert (built.findings, built.identity.sealed) == ([], True)
    assert built.identity.digest.startswith(f"sha256:{RELEASED[path]}")
