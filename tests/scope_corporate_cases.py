"""What the tests of Scope's real estate corporates share."""

from functools import cache

import yaml

from support import ROOT, Rater, refusal_of

EXAMPLES = ROOT / "rules" / "scope-real-estate" / "2025.1" / "examples"


@cache
def rater(version="2025.1"):
    return Rater(f"scope-real-estate@{version}")


def value(name, /, **inputs):
    return rater().value(name, **inputs)


def refusal(name, /, **inputs):
    return refusal_of(rater().result, inputs, name)


def raised(name, /, **inputs):
    flags = rater().result(inputs, name).flags
    return {flag.name.rpartition(".")[2] for flag in flags if flag.status == "raised" and flag.kind != "doubt"}


def doubts(inputs, only=()):
    return {doubt.name.removeprefix("doubt:") for doubt in rater().result(inputs, only).doubts}


def example(name, /, without=(), **changes):
    inputs = yaml.safe_load((EXAMPLES / f"corporate-{name}.yaml").read_text(encoding="utf-8"))["inputs"]
    return {key: given for key, given in inputs.items() if key not in without} | changes
