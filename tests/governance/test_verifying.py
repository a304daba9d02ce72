"""What `verify`, results and audits say of approvals, across clocks, time zones, git and chosen table sets."""

import shutil
import subprocess
import time
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

import notchwork
from notchwork.governance.approvals import judging, openssh
from signing import adopt_policy, get_approved, make_key, signer_line
from support import copy_fictional, refusal_of, rewritten, run_cli

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
INPUTS = {"land_value": "2m", "soil": "clay", "debt_ratio": "48%"}
LOANS = [{"name": "Bank", "amount": "1m"}]
TERMS = {"effective": "2025-01-01", "note": "The yearly review."}
AUTHOR, REVIEWER = "author@example.org", "reviewer@example.org"


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    return SimpleNamespace(**{name: make_key(folder, name) for name in ("author", "reviewer")})


@pytest.fixture(scope="module")
def original(tmp_path_factory, keys):
    """`orchard@2` is approved by the reviewer, and `south@2` by the author. `south@3` is a draft."""
    folder = copy_fictional(tmp_path_factory.mktemp("original"))
    adopt_policy(folder, [keys.author, keys.reviewer])
    for name, people in (("orchard", (keys.author, keys.reviewer)), ("south", (keys.reviewer, keys.author))):
        notchwork.draft(f"{name}@1", "2", workspace=folder)
        get_approved(f"{name}@2", folder, *people, **TERMS)
        notchwork.publish(f"{name}@2", workspace=folder)
    notchwork.draft("south@2", "3", workspace=folder)
    return folder


@pytest.fixture
def ws(tmp_path, original):
    return shutil.copytree(original, tmp_path / "ws")


@pytest.fixture
def record(tmp_path):
    (tmp_path / "records").mkdir()
    return tmp_path / "records/record.json"


def verify(ws, subject="orchard@2", **options):
    return notchwork.verify(subject, **{"signers": ws / "allowed_signers", **options}, workspace=ws)


def rate(ws, climate, **options):
    case = {"methodology": "orchard", "id": "a", "inputs": {**INPUTS, "climate": climate, "loans": LOANS}}
    return notchwork.rate(case, workspace=ws, **options)


def test_the_approvers_of_a_chosen_set_are_named_wherever_those_of_the_version_are(ws, keys, record):
    expected = {"south@2": [AUTHOR]}
    assert rate(ws, "south", record=record, key=keys.author).sets_approved_by == expected
    found = verify(ws, record, approvals=1)
    assert (found.problems, found.warnings) == ([], [])
    assert (found.approved_by, found.sets_approved_by) == ([REVIEWER], expected)
    assert notchwork.audit(record.parent).matches[0].sets_approved_by == expected
    shown = run_cli("verify", record, "--signers", ws / "allowed_signers").stdout
    assert f"south@2, approved by {AUTHOR}" in shown


def test_each_case_of_a_book_stands_by_the_set_that_it_chose(ws, record):
    book = [{"id": number, **INPUTS, "climate": f"south@{number}"} for number in "123"]
    loans = {"loans": [{"id": number, **LOANS[0]} for number in "123"]}
    result = notchwork.batch(book, using="orchard", collections=loans, record=record, workspace=ws)
    assert result.sets_approved_by == {"south@2": [AUTHOR]}
    matches = notchwork.audit(record.parent).matches
    assert [any("not approved" in warning for warning in each.warnings) for each in matches] == [True, False, False]
    assert [each.draft_sets for each in matches] == [[], [], ["south@3"]]
    assert [each.id for each in notchwork.audit(record.parent, live=True).matches] == ["1", "2"]


def test_a_trial_of_a_draft_set_does_not_replace_the_live_rating(ws, record):
    rate(ws, "south@2", record=record)
    rate(ws, "south@3", record=record.with_name("trial.json"))
    found = notchwork.audit(record.parent, live=True)
    assert [each.record for each in found.matches] == [str(record)]
    assert [each.reason for each in found.set_aside] == ["it was rated with the draft south@3"]
    study = notchwork.impact("south@2", "south@3", record.parent, using="orchard@2", workspace=ws)
    assert (set(study.table["record"]), study.review.reasons) == ({str(record)}, {})


@pytest.mark.parametrize(
    ("using", "climate", "lack"),
    [("orchard@2", "south@3", "south@3, which is a draft"), ("orchard@1", "south@2", "orchard@1")],
)
def test_a_missing_approval_is_a_warning_and_fails_where_approvals_are_asked_for(
    ws, keys, record, using, climate, lack
):
    rate(ws, climate, using=using, record=record, key=keys.author)
    found = verify(ws, record)
    assert (found.problems, found.warnings) == ([], [f"it holds no approval of {lack}"])
    assert verify(ws, record, approvals=1).problems == [f"it holds no approval of {lack}"]


def test_only_a_published_version_that_comes_with_notchwork_needs_no_approval(ws, keys, record):
    for version, is_verified in (("2024-11", True), ("illustrative", False)):
        notchwork.rate("example:reic-offices", using=f"ethifinance-reic@{version}", record=record, key=keys.author)
        assert verify(ws, record, approvals=1).verified == is_verified


def test_a_record_that_names_other_approvers_than_those_who_signed_is_pointed_out(ws, keys, record):
    rate(ws, "south@2", record=record)
    rewritten(record, lambda content: content.update(approved_by=["chair@example.org"]))
    subprocess.run(["ssh-keygen", "-q", "-Y", "sign", "-n", "notchwork", "-f", keys.author, record], check=True)
    (warning,) = verify(ws, record).warnings
    assert warning.endswith(f"chair@example.org approved orchard@2, and your signers give those keys to {REVIEWER}")


def test_line_ends_that_git_converted_are_no_change(ws, keys, record):
    rate(ws, "south@2", record=record, key=keys.author)
    for file in (*ws.glob("rules/orchard/2/approvals/*.txt*"), *record.parent.iterdir()):
        file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    assert verify(ws).approved_by == [REVIEWER]
    found = verify(ws, record)
    assert found.verified and "line ends were converted" in found.warnings[0]
    record.write_bytes(record.read_bytes() + b" ")
    assert not verify(ws, record).verified


@pytest.fixture
def summer_time(monkeypatch):
    """A zone ten hours east of UTC, whose summer is this week."""
    day = datetime.now(UTC).timetuple().tm_yday
    monkeypatch.setenv("TZ", f"AAA-10BBB,{(day - 4) % 365},{(day + 4) % 365}")
    time.tzset()
    yield
    monkeypatch.undo()
    time.tzset()


@pytest.mark.parametrize(
    ("option", "minutes", "is_valid"),
    [("valid-before", 30, True), ("valid-before", -30, False), ("valid-after", 30, False), ("valid-after", -30, True)],
)
def test_summer_time_does_not_move_the_time_of_a_signature(ws, keys, summer_time, option, minutes, is_valid):
    limit = f'{option}="{datetime.now(UTC) + timedelta(minutes=minutes):%Y%m%d%H%M}Z"'
    (ws / "allowed_signers").write_text(signer_line(keys.author) + signer_line(keys.reviewer, options=limit))
    assert verify(ws).verified == is_valid


def test_an_older_openssh_is_given_standard_time(summer_time):
    assert openssh._in_standard_time(datetime.now(UTC).replace(hour=9, minute=0, second=0)).endswith("190000")


def test_a_new_proposal_replaces_one_from_a_clock_that_runs_ahead(ws, keys, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(judging, "now", lambda: datetime.now(UTC) + timedelta(hours=1))
        get_approved("south@3", ws, keys.author, keys.reviewer, effective="2026-01-01", note="First.")
    notchwork.propose("south@3", key=keys.author, effective="2026-02-01", note="Second.", workspace=ws)
    assert "0 of the 1 approvals" in refusal_of(notchwork.publish, "south@3", workspace=ws)
    assert "note: Second." in notchwork.approve("south@3", key=keys.reviewer, workspace=ws).read_text()


def test_verify_tells_what_is_open_of_a_withdrawal(ws, keys):
    get_approved("orchard@2", ws, keys.author, keys.reviewer, withdraw=True, reason="A band is wrong.")
    assert verify(ws).warnings == ["the withdrawal of orchard@2 is approved, and nobody has run withdraw"]
    notchwork.withdraw("orchard@2", on="2025-06-01", workspace=ws)
    assert verify(ws).warnings == [
        "orchard@2 is withdrawn from 2025-06-01: A band is wrong.",
        "no signature covers the date of the withdrawal of orchard@2, 2025-06-01",
    ]


def test_a_revoked_key_is_told_from_a_list_that_cannot_be_read(ws, keys):
    def problems(content):
        (ws / "revoked").write_bytes(content)
        return [event.problem for event in verify(ws, revoked=ws / "revoked").events if event.signed]

    public = keys.reviewer.with_suffix(".pub").read_bytes()
    assert problems(public)[1] == "its key is revoked"
    assert problems(b"\xef\xbb\xbf" + public.replace(b"\n", b"\r\n")) == ["", "its key is revoked"]
    assert all("is neither a public key on each line" in problem for problem in problems(b"reviewer " + public))


def test_a_folder_and_a_key_that_others_can_read_get_advice_that_fits(ws, keys, record):
    assert "this is a folder" in refusal_of(verify, ws, record.parent)
    key = shutil.copy(keys.author, ws / "key")
    key.chmod(0o644)
    assert "chmod 600" in refusal_of(notchwork.propose, "south@3", key=key, workspace=ws)
