"""Each worked example of the language reference gives the result that it states, and holds no slip."""

import re

import pytest

from notchwork.catalog.slips.finding import slips_of_rulebook
from notchwork.governance.checking import example_passes
from support import ROOT, sketch

PAGE = (ROOT / "docs/language.md").read_text(encoding="utf-8")
EXAMPLES = [block for block in re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL) if "\n# case\n" in block]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: re.findall(r"expect:\W*(\w+)", example)[0])
def test_a_worked_example(example, tmp_path):
    parts = re.split(r"(?m)^# ([a-z]+)(?:\.yaml)?\n", example)
    files = dict(zip(parts[1::2], parts[2::2], strict=True))
    (tmp_path / "case.yaml").write_text(files.pop("case"), encoding="utf-8")
    rulebook = sketch(files.pop("rules"), **files).rulebook
    assert [*example_passes(rulebook, tmp_path / "case.yaml"), *slips_of_rulebook(rulebook)] == []


@pytest.mark.parametrize(
    "mechanism",
    [
        "decision:",
        "4 <= x <= 6",
        "fallback(",
        "median(",
        "ordered:",
        "plausible:",
        "kind: doubt",
        "refusal:",
        "what_if:",
        "pick:",
        "solve:",
        "group:",
    ],
)
def test_each_mechanism_has_one(mechanism):
    assert any(mechanism in example for example in EXAMPLES)
