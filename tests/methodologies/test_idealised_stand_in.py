"""Every cell of the stand-in, from the recipe in its note."""

from math import exp, log

import pytest
import yaml

from support import ROOT

# Notches below AAA: the horizon of the anchor, its default probability, and the power of time.
ANCHORS = {
    0: (10, 0.0026, 1.5),
    2: (3, 0.001, 1.4),
    5: (3, 0.0025, 1.3),
    8: (3, 0.01, 1.2),
    11: (3, 0.075, 1.0),
    14: (3, 0.2, 0.85),
    16: (3, 0.34, 0.7),
}
RATINGS = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC"


def default_probability(notch, years):
    above, below = max(at for at in ANCHORS if at <= notch), min(at for at in ANCHORS if at >= notch)
    share = (notch - above) / (below - above or 1)
    hazards = [-log(1 - p) * (years / horizon) ** power for horizon, p, power in (ANCHORS[above], ANCHORS[below])]
    return 1 - exp(-(hazards[0] ** (1 - share)) * hazards[1] ** share)


@pytest.mark.parametrize(
    ("name", "share", "published"), [("default-probability", 1, [("AAA", 10)]), ("expected-loss", 0.5, [])]
)
def test_every_cell_follows_the_recipe_and_only_one_is_published(name, share, published):
    table = yaml.safe_load((ROOT / f"tables/idealised-stand-in/2025/{name}.yaml").read_text(encoding="utf-8"))
    assert table["basis"] == "assumed"
    assert table["surface"]["columns"] == list(range(1, 51))
    assert list(table["surface"]["rows"]) == RATINGS.split()
    found = []
    for notch, (rating, cells) in enumerate(table["surface"]["rows"].items()):
        for years, cell in zip(range(1, 51), cells, strict=True):
            if isinstance(cell, dict) and cell["basis"] == "published":
                found.append((rating, years))
            figure = cell["value"] if isinstance(cell, dict) else cell
            assert float(figure[:-1]) / 100 == pytest.approx(share * default_probability(notch, years), rel=5e-6)
    assert found == published
