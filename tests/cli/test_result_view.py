"""A result on the terminal is short, ends with the rating, and hides nothing that warns."""

import re

import pytest

from html_pages import Page
from notchwork.api.cases import Request, rate_and_write
from notchwork.cli.result_view import print_result
from support import ROOT


def printed(capsys, case, **options):
    rated = rate_and_write(case, Request())
    print_result(rated, **options)
    return rated.result, capsys.readouterr().out


def test_make_run_fits_one_screen(capsys):
    example = re.search(r"notchwork rate (\S+)", (ROOT / "Makefile").read_text())[1]
    lines = printed(capsys, example)[1].splitlines()
    assert len(lines) <= 40 and max(map(len, lines)) <= 100


@pytest.mark.parametrize("options", [{}, {"full": True}, {"explain": True}])
def test_the_rating_comes_last(capsys, options):
    result, text = printed(capsys, "example:reic-offices", **options)
    assert text.endswith(f"\nIssuer rating: {result.outputs['rating']}\n")


def test_a_rating_that_differs_on_other_terms_stands_beside_the_rating(capsys, tmp_path):
    result, text = printed(capsys, "example:reic-statements")
    stricter, rating = result.outputs["stricter_rating"], result.outputs["rating"]
    assert stricter != rating
    assert text.endswith(f"Rating on the stricter readings: {stricter}  (i)\nIssuer rating: {rating}\n")
    rate_and_write("example:reic-statements", Request(), report=tmp_path / "paper.html")
    first_words = Page((tmp_path / "paper.html").read_text(encoding="utf-8")).text.partition("This is not")[0]
    assert f"Issuer rating {rating} Rating on the stricter readings {stricter} our reading" in first_words


def test_the_notes_are_counted_and_full_prints_that_many(capsys):
    short = printed(capsys, "example:reic-residential")[1]
    full = printed(capsys, "example:reic-residential", full=True)[1]
    readings = full.partition("(i) Interpreted")[2].count("\n  - ")
    assert readings > 5 and f"{readings} readings of ours (i), 1 note." in short
    assert "Placement within bands" in full and "Placement within bands" not in short
    assert "The check “net debt option” was not made" in full
    assert not re.search("[a-z]_[a-z]", short)


def test_no_doubt_flag_or_stand_in_under_the_rating_is_left_to_the_count(capsys):
    result, text = printed(capsys, "example:corporate-doubtful")
    assert text.count("? Doubt:") == len(result.doubts) > 1
    result, text = printed(capsys, "example:corporate-landlord")
    words = " ".join(text.split())
    assert "Liquidity covers only" in words and "Given, and not used" in words
    assert re.search(r"Issuer rating rests on \d+ stand-ins of ours", words)
