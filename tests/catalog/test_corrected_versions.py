"""A corrected version is chosen before the one that it corrects, and brings its own examples."""

import pytest

import notchwork
from notchwork.catalog.catalog import Catalog
from notchwork.governance.examples import find_example


def write_version(workspace, version, examples=()):
    folder = workspace / "rules" / "docks" / version
    (folder / "examples").mkdir(parents=True)
    (folder / "methodology.yaml").write_text(
        "format: 1\ntitle: Docks (fictional)\npublisher: Nobody\ndocument: None\n"
        "status: draft\ntables: []\noutputs: [cover]\n"
    )
    (folder / "rules.yaml").write_text("inputs:\n  cover: {label: Cover, type: number, source: s, basis: published}\n")
    for name in examples:
        (folder / "examples" / f"{name}.yaml").write_text(
            f"methodology: docks\nname: from {version}\ninputs: {{cover: 2}}\nexpect: {{cover: 2}}\n"
        )


def publish(workspace, version, effective=None, examples=()):
    write_version(workspace, version, examples)
    notchwork.publish(f"docks@{version}", effective=effective, note="A note.", workspace=workspace)


def chosen(workspace, **options):
    return notchwork.rate({"methodology": "docks", "inputs": {"cover": 2}}, workspace=workspace, **options).version


def test_a_correction_takes_its_predecessors_date_and_is_chosen_before_it(tmp_path):
    publish(tmp_path, "2020-03", "2020-03-15")
    publish(tmp_path, "2020-03.1")
    assert chosen(tmp_path) == chosen(tmp_path, as_of="2020-03-15") == "2020-03.1"
    with pytest.raises(notchwork.NotchworkError, match="no published version in force on 2020-03-14"):
        chosen(tmp_path, as_of="2020-03-14")


def test_corrections_go_by_their_numbers_whenever_they_were_sealed(tmp_path):
    for version in ("2020.10", "2020.9", "2020"):
        publish(tmp_path, version, "2020-01-01")
    assert [each.version for each in Catalog.open(tmp_path).history("rules", "docks")] == ["2020", "2020.9", "2020.10"]
    assert chosen(tmp_path) == chosen(tmp_path, as_of="2021-01-01") == "2020.10"


def test_a_correction_does_not_displace_a_later_version(tmp_path):
    publish(tmp_path, "2020", "2020-01-01")
    publish(tmp_path, "2022", "2022-01-01")
    publish(tmp_path, "2020.1")
    assert (chosen(tmp_path), chosen(tmp_path, as_of="2021-12-31")) == ("2022", "2020.1")


def test_an_example_comes_from_the_version_that_rates_it_or_else_the_newest(tmp_path):
    publish(tmp_path, "2018", "2018-01-01", ["shared"])
    publish(tmp_path, "2020", "2020-01-01", ["shared", "dropped"])
    publish(tmp_path, "2020.1", examples=["shared", "added"])
    write_version(tmp_path, "2030", ["shared", "added", "dropped"])

    def origin(name, **options):
        return notchwork.rate(f"example:{name}", workspace=tmp_path, **options).name.removeprefix("from ")

    assert origin("shared") == "2020.1"
    assert origin("shared", using="docks@2020") == "2020"
    assert origin("shared", using="docks@2030") == "2030"
    assert origin("shared", as_of="2019-01-01") == "2018"
    assert origin("added", using="docks@2020") == "2020.1"
    assert origin("dropped") == "2020"
    with pytest.raises(notchwork.NotchworkError, match="no example is named shard"):
        find_example(Catalog.open(tmp_path), "shard")
