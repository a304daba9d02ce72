"""What the tests of Scope's real estate corporates share."""

from functools import cache

import yaml

from support import ROOT, Rater, refusal_of

EXAMPLES = ROOT / "rules" / "scope-real-estate" / "2025" / "examples"


@cache
def rater():
    return Rater("scope-real-estate@2025")


def value(name, /, **inputs):
    return rater().value(name, **inputs)


def refusal(name, /, **inputs):
    return refusal_of(rater().result, inputs, name)


def raised(name, /, **inputs):
    flags = rater().result(inputs, name).flags
    return {flag.name.rpartition(".")[2] for flag in flags if flag.status == "raised"}


def example(name, /, without=(), **changes):
    inputs = yaml.safe_load((EXAMPLES / f"corporate-{name}.yaml").read_text(encoding="utf-8"))["inputs"]
    return {key: given for key, given in inputs.items() if key not in without} | changes
