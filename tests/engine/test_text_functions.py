from support import refusal_of, sketch

RULES = """
collections:
  loans:
    inputs: {borrower: text, balance: number}
  borrowers:
    group: loans
    by: folded(borrower)
    steps: {owed: sum(loans.balance)}
"""


def test_spellings_of_one_name_are_one_group():
    names = ["Acme Ltd", "Other", "ACME  LTD", "acmeltd", "Acme 2"]
    loans = [{"borrower": name, "balance": 10**at} for at, name in enumerate(names)]
    assert sketch(RULES).value("borrowers.owed", loans=loans) == [1101, 10, 10_000]


def test_folded_texts_compare():
    rater = sketch("inputs: {a: text, b: text}\nsteps: {same: folded(a) == folded(b)}")
    assert [rater.value("same", a="DE30", b=other) for other in ("de 30", "DE31")] == [True, False]


def test_missing_text_stays_missing():
    assert "borrower" in refusal_of(sketch(RULES).value, "borrowers.owed", loans=[{"balance": 1}])


def test_only_text_can_be_folded():
    assert "text" in refusal_of(sketch, "inputs: {a: number}\nsteps: {b: folded(a)}")


def test_a_set_has_one_name_in_all_its_versions():
    rater = sketch("inputs: {chosen: text}\nsteps: {name: set_name(chosen)}")
    assert [rater.value("name", chosen=each) for each in ("north@1", "north", "north-east@1")] == [
        "north",
        "north",
        "north-east",
    ]
