"""YAML with positions and no surprises."""

import pytest

from notchwork.catalog.decoding import decode
from notchwork.catalog.yaml_reader import place_of, read_yaml
from support import refusal_of


def test_scalars_stay_as_written():
    document = read_yaml("country: NO\nversion: 2025.10\nsize: 1e5\ncode: 010\non: true\nempty:\n", "f")
    assert document == {"country": "NO", "version": "2025.10", "size": "1e5", "code": "010", "on": True, "empty": None}


def test_each_key_and_item_knows_its_line():
    document = read_yaml("a:\n  - 1\n  - b: 2\n    c: 3\n", "f.yaml")
    assert str(place_of(document, "a", 1, "c")) == "f.yaml:4"


def test_anchors_and_merges():
    assert read_yaml("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}", "f")["b"] == {"p": "1", "q": "3"}


LEVELS = (f"a{n}: &a{n} [{f'*a{n - 1}, ' * 10}]\n" for n in range(1, 12))
EXPANDING = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(LEVELS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "f:3: duplicate: 'a' is also on line 1"),
        ("a:\n\tb: 1", "indent with spaces, not tabs"),
        ("a: 1\n---\nb: 2", "a second document"),
        ("a: !!python/object/apply:os.system [x]", "are not read"),
        ("a: &a [*a]", "no finished anchor"),
        (EXPANDING, "more than 1,000,000 values"),
        ("[" * 41 + "x" + "]" * 41, "nested more than 40 deep"),
        ("[" * 100_000, "nest"),
        ("a: " + "x" * 11 * 2**20, "larger than 10 MB"),
    ],
    ids=lambda value: value[:12],
)
def test_refused(text, message):
    assert message in refusal_of(read_yaml, text, "f")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_any_encoding_and_line_end(encoding):
    assert decode("name:\u00a0Büro €\r\nx: 1\r".encode(encoding), "f") == "name: Büro €\nx: 1\n"


def test_text_is_refused_where_it_would_be_garbled():
    assert "f:2: encoding" in refusal_of(decode, "ä ö ü é\n".encode() + b"\xe9", "f")
    assert "save it as UTF-8" in refusal_of(decode, "name: Имот".encode("cp1251"), "f")
