"""A patch changes only what it must. Each expected text is written by hand."""

import codecs

import pytest

from notchwork.catalog.decoding import decode
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.editing.boundaries import with_neighbours_moved
from notchwork.governance.editing.file_bytes import rewritten
from notchwork.governance.editing.yaml_patching import patched
from notchwork.language.findings import UnreadableError

LINED_UP = "t:\n  # low\n  x <= 10%:       1    # one\n  10% < x <= 20%: 2\n\n  # high\n  x > 20%:        3\n# end\n"
SHARED = "a: &s\n  value: 1\n  note: n\nb: {<<: *s, value: 2}\nc: *s\n"


@pytest.mark.parametrize(
    ("text", "wanted", "expected"),
    [
        (
            LINED_UP,
            "t: {x <= 9%: 1.5, 9% < x <= 20%: 2, x > 20%: 3}",
            "t:\n  # low\n  x <= 9%:        1.5  # one\n  9% < x <= 20%:  2\n\n  # high\n  x > 20%:        3\n# end\n",
        ),
        (
            LINED_UP,
            "t: {10% < x <= 20%: 2, x > 20%: 3, new: 4}",
            "t:\n  # low\n  10% < x <= 20%: 2\n\n  # high\n  x > 20%:        3\n  new:            4\n# end\n",
        ),
        (
            LINED_UP,
            "t: {x <= 10%: 1, 10% < x <= 20%: 2}",
            "t:\n  # low\n  x <= 10%:       1    # one\n  10% < x <= 20%: 2\n\n  # high\n# end\n",
        ),
        ("t: {a: 1, 'b, c': \"2\"}  # flow\n", "t: {a: 1, 'b, d': '3'}", "t: {a: 1, 'b, d': \"3\"}  # flow\n"),
        ("- [strong,  x < 2,  50%]\n", "[[good, x < 2.5, 50%]]", "- [good,    x < 2.5, 50%]\n"),
        ("r: [1, 2,  # half\n    3, 4]\n", "r: [1, 2, 4]", "r: [1, 2,  # half\n    4]\n"),
        ("- [a, 1]  # first\n- [b, 2]\n", "[[b, 2], [a, 1]]", "- [b, 2]\n- [a, 1]  # first\n"),
        ("t:\n- a\n- b", "t: [z, a, b]", "t:\n- z\n- a\n- b"),
        ("a:  # why\n  value: 1\n  basis: b\nz: 2\n", "{a: 1, z: 2}", "a: 1  # why\nz: 2\n"),
        ("note: >\n  Old\n  words.\n\nz: é\n", "{note: New words., z: é}", "note: >-\n  New words.\n\nz: é\n"),
        ("abc   :  1  # one\nd     :  2\n", "{a: 1, d: 2}", "a     :  1  # one\nd     :  2\n"),
        ("a:\nb: 2\n", "{a: 1, b: 2}", "a: 1\nb: 2\n"),
        # An edit to a cell with an anchor must not reach the cells that borrow from it.
        (
            SHARED,
            "{a: {value: 1, note: m}, b: {value: 2, note: n}, c: {value: 1, note: n}}",
            "a: &s\n  value: 1\n  note: m\nb: {<<: *s, value: 2, note: n}\nc: {value: 1, note: n}\n",
        ),
        (
            SHARED,
            "{b: {value: 2, note: n}, c: {value: 1, note: n}}",
            "b: {value: 2, note: n}\nc: {value: 1, note: n}\n",
        ),
    ],
)
def test_a_patch_keeps_comments_columns_and_style(text, wanted, expected):
    assert patched(text, read_yaml(wanted, ""), "") == expected


@pytest.mark.parametrize("text", ["k: v\nz: 1\n", "{k: v, z: 1}\n", "k: 'v'\nz: 1\n", "k: >\n  v\nz: 1\n"])
def test_a_users_text_stays_text(text):
    typed = ["a: b", "a, b]", "# no", "x # y", "*s", "&s x", "!!python/object:os.system", "null", "~", "true", "it's"]
    for words in [*typed, "a\nbasis: published", "- x", "{a}", "%x", "@x", "a\x00\x85\u2028b", "---", "? x", "|", '"']:
        assert read_yaml(patched(text, {"k": words, words: "1"}, ""), "") == {"k": words, words: "1"}


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be"), (b"", "cp1252")],
)
def test_lines_that_stay_keep_their_bytes(mark, encoding):
    text = "a: é\u00a0é\r\nb: {}\r\nc: 3\nd: 4\r\ne: 5"
    data = mark + text.format(2).encode(encoding)
    edited = decode(data, "").replace("2", "§9")
    assert rewritten(data, edited, "") == mark + text.format("§9").encode(encoding)


def test_a_code_page_that_cannot_hold_the_text_gives_way_to_unicode():
    assert rewritten("a: é\r\n".encode("cp1252"), "a: é\nb: ≤\n", "") == "a: é\r\nb: ≤\r\n".encode()


@pytest.mark.parametrize(
    ("before", "at", "typed", "after"),
    [
        ("x <= 10%; 10% < x <= 20%; x > 20%", 1, "12% < x <= 25%", "x <= 12%; 12% < x <= 25%; x > 25%"),
        ("x > 5; 5 >= x > 2; x ≤ 2", 2, "x < 2", "x > 5; 5 >= x >= 2; x < 2"),
        ("x < 0.3; x = 30%; 30% < x", 0, "x < 35%", "x < 35%; x = 35%; 35% < x"),
        ("x < 30%; x = 30%; x > 30%", 1, "x = 25%", "x < 25%; x = 25%; x > 25%"),
        ("x <= 3; 4 <= x <= 6; x >= 7", 1, "3 <= x <= 8", "x <= 2; 3 <= x <= 8; x >= 9"),
        ("x <= 3; 3 < x <= 4; x > 4", 0, "x <= 2", "x <= 2; 2 < x <= 4; x > 4"),
        ("x < 3; 3 <= x <= 4; x > 4", 2, "x > 5", "x < 3; 3 <= x <= 5; x > 5"),
        ("x <= 3; 3 < x < 4; x >= 4", 0, "x <= 2", "x <= 2; 2 < x < 4; x >= 4"),
        ("x <= 3; x = 4; x >= 5", 2, "x >= 5.5", "x <= 3; x = 4; x >= 5.5"),
        ("x <= 3; x = 4; x >= 5", 2, "x >= 6", "x <= 3; 4 <= x <= 5; x >= 6"),
        ("x <= 5; ; x > 5", 0, "x <= 3", "x <= 3; ; x > 5"),
        ("x <= 5; 3 < x <= 5; x > 5", 0, "x <= 3", "x <= 3; 3 < x <= 5; x > 5"),
        ("low; high", 0, "lower", "lower; high"),
    ],
)
def test_moving_a_boundary_moves_both_bands(before, at, typed, after):
    headings = before.split("; ")
    was, headings[at] = headings[at], typed
    assert with_neighbours_moved(headings, at, was) == after.split("; ")


def test_a_boundary_cannot_pass_through_the_next_band():
    with pytest.raises(UnreadableError, match="nothing of the band 10% < x <= 20%"):
        with_neighbours_moved(["x <= 25%", "10% < x <= 20%", "x > 20%"], 0, "x <= 10%")
