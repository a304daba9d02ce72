"""Four eyes: what a policy asks of publishing, withdrawing and rating. The keys are real, and made here."""

import json
import shutil
import subprocess
from datetime import UTC, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest

import notchwork
from notchwork.catalog.seals import with_facts
from notchwork.governance.approvals import judging
from signing import adopt_policy, get_approved, make_key, signer_line
from support import copy_fictional, edit, refusal_of, rewritten, run_cli

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CASE = {"methodology": "orchard", "inputs": {"land_value": "2m", "soil": "clay", "debt_ratio": "48%"}}
DEBT = "tables/orchard-tables/2/debt.yaml"
TERMS = {"effective": "2025-01-01", "note": "A stricter band."}
AUTHOR, REVIEWER = "author@example.org", "reviewer@example.org"


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    return SimpleNamespace(**{name: make_key(folder, name) for name in ("author", "reviewer", "third", "outsider")})


@pytest.fixture
def ws(tmp_path, keys):
    """`orchard@2` is a draft with one band moved. The verifier's own list of signers lies beside the workspace."""
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    edit(folder / DEBT, "x <= 30%: 1\n  30% <", "x <= 25%: 1\n  25% <")
    shutil.copy(adopt_policy(folder, [keys.author, keys.reviewer, keys.third]), tmp_path / "trusted")
    return folder


@pytest.fixture
def published(ws, keys):
    get_approved("orchard@2", ws, keys.author, keys.reviewer, **TERMS)
    publish(ws)
    return ws


def publish(ws, version="orchard@2", **options):
    return notchwork.publish(version, workspace=ws, **options)


def verify(ws, subject="orchard@2", **options):
    return notchwork.verify(subject, signers=ws.parent / "trusted", workspace=ws, **options)


def approve_refusal(ws, key):
    return refusal_of(notchwork.approve, "orchard@2", key=key, workspace=ws)


def statements(ws, action):
    return sorted(ws.glob(f"rules/orchard/2/approvals/*-{action}-*.txt"))


def without_policy(ws, act):
    """What anyone who can write the files can do."""
    (ws / "policy.yaml").rename(ws / "aside")
    act()
    (ws / "aside").rename(ws / "policy.yaml")


def travel(monkeypatch, days):
    monkeypatch.setattr(judging, "now", lambda: datetime.now(UTC) + timedelta(days=days))


def test_the_commands_take_a_draft_through_four_eyes(ws, keys):
    def run(*arguments):
        return run_cli(*arguments, "--workspace", ws)

    assert run("propose", "orchard@2", "--key", keys.author, "--effective=2025-01-01", "--note=Strict.").returncode == 0
    assert "0 of the 1 approvals" in run("publish", "orchard@2").stderr
    shown = run("approve", "orchard@2", "--key", keys.reviewer).stdout
    assert "25% < x <= 30%: 1 → 2" in shown
    assert f"proposed by {AUTHOR}" in shown
    assert run("publish", "orchard@2", "--key", keys.third).returncode == 0
    listed = run("list", "orchard").stdout
    for words in (f"proposed by {AUTHOR} on 20", f"approved by {REVIEWER} on 20", "published by third@example.org on"):
        assert words in listed
    assert run("verify", "orchard@2", "--signers", ws.parent / "trusted").returncode == 0
    assert run("verify", "orchard@1", "--signers", ws.parent / "trusted").returncode == 1


def test_the_commands_name_the_approvers_sign_records_and_withdraw(published, keys, tmp_path):
    def run(*arguments):
        done = run_cli(*arguments, "--workspace", published, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return done.stdout

    (tmp_path / "case.json").write_text(json.dumps(CASE))
    (tmp_path / "book.csv").write_text("id,land_value,soil,debt_ratio\na,2m,clay,48%\n")
    signing = ["--record", "record.json", "--key", keys.third]
    for command in (["rate", "case.json", "--report", "paper.html"], ["batch", "book.csv", "-o", "out.csv"]):
        assert REVIEWER in run(*command, "--using", "orchard", *signing)
        assert "Signed by third@example.org" in run("verify", "record.json", "--signers", "trusted")
    assert REVIEWER in (tmp_path / "paper.html").read_text(encoding="utf-8")
    run("propose", "orchard@2", "--withdraw", "--reason", "A band is wrong.", "--key", keys.author)
    assert "Reason: A band is wrong." in run("approve", "orchard@2", "--key", keys.reviewer)
    run("withdraw", "orchard@2", "--key", keys.third)
    assert "withdrawn by third@example.org" in run("list", "orchard")


def test_openssh_alone_checks_each_statement(published):
    digest = json.loads((published / "rules/orchard/2/seal.json").read_text())["digest"]
    for action, name in (("proposed", AUTHOR), ("approved", REVIEWER)):
        (file,) = statements(published, action)
        command = ["ssh-keygen", "-Y", "verify", "-f", published / "allowed_signers", "-n", "notchwork", "-I", name]
        assert subprocess.run([*command, "-s", f"{file}.sig"], input=file.read_bytes(), check=False).returncode == 0
        assert f"digest: {digest}" in file.read_text()


def test_a_workspace_with_no_policy_stores_nothing_more(ws, keys):
    (ws / "policy.yaml").unlink()
    assert "has no policy" in refusal_of(notchwork.propose, "orchard@2", key=keys.author, workspace=ws)
    publish(ws, **TERMS)
    assert not list(ws.rglob("approvals"))
    assert notchwork.rate(CASE, workspace=ws).warnings == []


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("policy.yaml", "signers: allowed_signers\naprovals: 2", "did you mean approvals"),
        ("policy.yaml", "signers: allowed_signers\napprovals: 0", "a whole number from 1"),
        ("policy.yaml", "signers: lost", "there is no file"),
        ("policy.yaml", "signers: allowed_signers\nrevoked: lost", "there is no file"),
        ("policy.yaml", "", "a mapping is needed"),
        ("policy.yml", "signers: allowed_signers", "name it policy.yaml"),
    ],
)
def test_a_faulty_policy_stops_everything_that_it_guards(ws, name, text, words):
    (ws / "policy.yaml").unlink()
    (ws / name).write_text(text)
    assert words in refusal_of(publish, ws, **TERMS)
    assert words in refusal_of(notchwork.rate, CASE, workspace=ws)
    assert words in str(notchwork.check("orchard@1", workspace=ws).findings[0])


def test_only_a_clean_draft_is_proposed_and_only_by_an_allowed_key(ws, keys):
    assert "is not allowed" in refusal_of(notchwork.propose, "orchard@2", key=keys.outsider, workspace=ws)
    assert "cannot sign with it" in refusal_of(notchwork.propose, "orchard@2", key=ws / DEBT, workspace=ws)
    assert "no allowed signer has proposed" in approve_refusal(ws, keys.reviewer)
    edit(ws / DEBT, "25% <", "26% <")
    assert "check is not clean" in refusal_of(notchwork.propose, "orchard@2", key=keys.author, workspace=ws)
    assert not list(ws.rglob("*.sig"))


@pytest.mark.parametrize(
    "lines",
    [
        lambda keys: [signer_line(keys.author), signer_line(keys.reviewer, AUTHOR)],
        lambda keys: [signer_line(keys.author, f"{AUTHOR},{REVIEWER}"), signer_line(keys.reviewer)],
        lambda keys: [signer_line(keys.author), signer_line(keys.author, REVIEWER), signer_line(keys.reviewer)],
        lambda keys: [signer_line(keys.author), signer_line(keys.reviewer, "*@example.org")],
    ],
    ids=["a second key", "a second name", "a second line", "a pattern"],
)
def test_an_author_cannot_approve_under_another_key_or_name(ws, keys, lines):
    (ws / "allowed_signers").write_text("".join(lines(keys)))
    notchwork.propose("orchard@2", key=keys.author, workspace=ws)
    assert "is the author" in approve_refusal(ws, keys.reviewer)


def test_two_approvals_need_two_more_people(ws, keys):
    edit(ws / "policy.yaml", "\n", "\napprovals: 2\n")
    get_approved("orchard@2", ws, keys.author, keys.reviewer, **TERMS)
    assert "is the author" in approve_refusal(ws, keys.author)
    assert "is not allowed" in approve_refusal(ws, keys.outsider)
    assert "approved this proposal already" in approve_refusal(ws, keys.reviewer)
    (approval,) = statements(ws, "approved")
    for suffix in ("", ".sig"):
        shutil.copy(f"{approval}{suffix}", approval.with_name(f"copy.txt{suffix}"))
    # The number is signed with the proposal, so lowering the policy afterwards does not help either.
    edit(ws / "policy.yaml", "approvals: 2", "approvals: 1")
    assert "1 of the 2 approvals" in refusal_of(publish, ws)
    notchwork.approve("orchard@2", key=keys.third, workspace=ws)
    publish(ws)
    assert verify(ws).approved_by == [REVIEWER, "third@example.org"]
    assert not verify(ws, approvals=3).verified


def test_two_people_cannot_swap_places_and_a_new_proposal_needs_new_approvals(ws, keys):
    get_approved("orchard@2", ws, keys.author, keys.third, **TERMS)
    notchwork.propose("orchard@2", key=keys.reviewer, workspace=ws, effective="2020-01-01", note="Earlier.")
    assert "0 of the 1 approvals" in refusal_of(publish, ws)
    assert "is the author" in approve_refusal(ws, keys.author)


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        (DEBT, "value: 4", "value: 3"),
        (DEBT, "title:", "# Agreed by all.\ntitle:"),
        ("tables/north/2/set.yaml", "status: draft", "status: draft\nchange_note: Slipped in."),
        ("rules/orchard/2/rules.yaml", "label: Soil", "label: Ground"),
        ("rules/orchard/2/methodology.yaml", "status: draft", "status: draft\neffective_basis: assumed"),
    ],
)
def test_any_edit_after_signing_voids_the_approvals(ws, keys, file, old, new):
    get_approved("orchard@2", ws, keys.author, keys.reviewer, **TERMS)
    assert verify(ws).verified
    edit(ws / file, old, new)
    assert "edited after it was proposed" in refusal_of(publish, ws)
    assert "edited after it was proposed" in approve_refusal(ws, keys.third)
    assert not verify(ws).verified


def test_line_ends_are_no_edit_and_a_list_of_signers_may_come_from_windows(ws, keys):
    get_approved("orchard@2", ws, keys.author, keys.reviewer, **TERMS)
    (ws / DEBT).write_bytes((ws / DEBT).read_bytes().replace(b"\n", b"\r\n"))
    signers = ws / "allowed_signers"
    signers.write_bytes(signers.read_text().replace("\n", "\r\n").encode("utf-16"))
    publish(ws)
    assert notchwork.rate(CASE, workspace=ws).approved_by == [REVIEWER]


def test_the_terms_of_a_proposal_bind_publish(ws, keys, monkeypatch):
    last_day = datetime.now(UTC).date() + timedelta(days=30)
    assert "is past" in refusal_of(
        notchwork.propose, "orchard@2", key=keys.author, consultation_ends="2020-01-01", workspace=ws
    )
    get_approved("orchard@2", ws, keys.author, keys.reviewer, consultation_ends=last_day, **TERMS)
    travel(monkeypatch, 30)
    assert f"the consultation runs to the end of {last_day}" in refusal_of(publish, ws)
    travel(monkeypatch, 31)
    assert "signed is 2025-01-01, and not 2025-02-01" in refusal_of(publish, ws, effective="2025-02-01")
    assert "the words that were signed" in refusal_of(publish, ws, note="Nothing much.")
    publish(ws)
    version = notchwork.versions("orchard", workspace=ws)[-1]
    assert (str(version.effective), version.change_note) == tuple(TERMS.values())
    assert [(event.action, event.signed) for event in version.events] == [
        ("proposed", True),
        ("approved", True),
        ("published", False),
    ]


def test_verify_sees_through_what_a_writer_of_the_files_can_do(ws, keys):
    last_day = datetime.now(UTC).date() + timedelta(days=30)
    get_approved("orchard@2", ws, keys.author, keys.reviewer, consultation_ends=last_day, **TERMS)
    without_policy(ws, lambda: publish(ws, effective="2020-01-01", note=TERMS["note"]))
    assert verify(ws).problems == [
        "the date that was signed is 2025-01-01, and not 2020-01-01",
        f"the consultation runs to the end of {last_day} (UTC)",
    ]
    assert "orchard@2 is not approved" in notchwork.rate(CASE, using="orchard@2", workspace=ws).warnings[-1]


def test_verify_trusts_only_the_verifiers_signers(ws, keys):
    adopt_policy(ws, [keys.author, keys.outsider])
    get_approved("orchard@2", ws, keys.author, keys.outsider, **TERMS)
    publish(ws)
    record = ws.parent / "case.json"
    notchwork.rate(CASE, workspace=ws, record=record, key=keys.third)
    assert (verify(ws).verified, verify(ws).approved_by) == (False, [])
    assert verify(ws, record).problems == ["orchard@2: its publication has 0 of the 1 approvals that it needs"]


def test_a_changed_statement_table_or_seal_is_not_verified(published):
    (approval,) = statements(published, "approved")
    seal = published / "rules/orchard/2/seal.json"
    changes = {
        approval: approval.read_text().replace("at: 20", "at: 19"),
        published / DEBT: (published / DEBT).read_text().replace("value: 4", "value: 3"),
        seal: json.dumps(with_facts(json.loads(seal.read_text()), effective="2020-01-01")),
        published / "tables/north/2/seal.json": "{",
    }
    for file, text in changes.items():
        before = file.read_bytes()
        file.write_text(text)
        assert not verify(published, "north@2" if "north" in str(file) else "orchard@2").verified, file
        file.write_bytes(before)
    assert verify(published).verified


def test_a_date_that_no_proposal_states_is_covered_by_a_signed_publication_or_else_warned_of(ws, keys):
    get_approved("orchard@2", ws, keys.author, keys.reviewer)
    publish(ws, key=keys.author, **TERMS)
    assert verify(ws).warnings == []
    seal = ws / "rules/orchard/2/seal.json"
    seal.write_text(json.dumps(with_facts(json.loads(seal.read_text()), effective="2020-01-01")))
    edit(ws / "rules/orchard/2/methodology.yaml", "2025-01-01", "2020-01-01")
    assert verify(ws).problems == ["the date that was signed is 2025-01-01, and not 2020-01-01"]
    statements(ws, "published")[0].unlink()
    assert verify(ws).warnings == ["no signature covers the effective date of orchard@2, 2020-01-01"]


def test_expired_and_revoked_keys(ws, keys, monkeypatch):
    def limit(signers, days):
        until = f'valid-before="{datetime.now() + timedelta(days=days):%Y%m%d}"'
        signers.write_text(signer_line(keys.author) + signer_line(keys.reviewer, options=until))

    notchwork.propose("orchard@2", key=keys.author, workspace=ws, **TERMS)
    limit(ws / "allowed_signers", -2)
    assert "key has expired" in approve_refusal(ws, keys.reviewer)
    limit(ws / "allowed_signers", 2)
    notchwork.approve("orchard@2", key=keys.reviewer, workspace=ws)
    revoked = ws / "revoked"
    subprocess.run(["ssh-keygen", "-q", "-k", "-f", revoked, f"{keys.reviewer}.pub"], check=True)
    edit(ws / "policy.yaml", "\n", "\nrevoked: revoked\n")
    assert "its key is revoked" in refusal_of(publish, ws)
    edit(ws / "policy.yaml", "revoked: revoked", "")
    publish(ws)
    assert verify(ws).verified
    assert not verify(ws, revoked=revoked).verified
    limit(ws.parent / "trusted", -2)
    assert not verify(ws).verified


def test_a_key_that_expires_later_leaves_its_signatures_standing_but_cannot_publish(ws, keys, monkeypatch):
    travel(monkeypatch, -10)
    get_approved("orchard@2", ws, keys.author, keys.reviewer, **TERMS)
    travel(monkeypatch, 0)
    until = f'valid-before="{datetime.now() - timedelta(days=5):%Y%m%d}"'
    for signers in (ws / "allowed_signers", ws.parent / "trusted"):
        signers.write_text(signer_line(keys.author) + signer_line(keys.reviewer, options=until))
    assert "key has expired" in refusal_of(publish, ws)
    assert verify(ws).verified
    assert f"the key of {REVIEWER} has expired since" in verify(ws).warnings[-1]


def test_a_certificate_names_its_signer(ws, keys, tmp_path):
    holder = make_key(tmp_path / "certified", "holder")
    subprocess.run(["ssh-keygen", "-q", "-s", keys.outsider, "-I", "1", "-n", REVIEWER, f"{holder}.pub"], check=True)
    lines = signer_line(keys.author) + signer_line(keys.outsider, "*@example.org", "cert-authority")
    (ws / "allowed_signers").write_text(lines)
    get_approved("orchard@2", ws, keys.author, f"{holder}-cert.pub")
    assert notchwork.rate(CASE, using="orchard@2", workspace=ws).approved_by == [REVIEWER]


def test_an_approval_covers_the_pinned_sets_and_a_set_alone_needs_its_own(ws, keys):
    edit(ws / "tables/north/2/set.yaml", "status: draft", "status: draft\nchange_note: Its own note.")
    get_approved("orchard@2", ws, keys.author, keys.reviewer, **TERMS)
    assert "no allowed signer has proposed" in refusal_of(publish, ws, "north@2", **TERMS)
    publish(ws)
    assert verify(ws, "north@2").approved_by == verify(ws, "orchard-tables@2").approved_by == [REVIEWER]
    assert notchwork.versions("north", workspace=ws)[-1].change_note == "Its own note."
    notchwork.draft("south@1", "2", workspace=ws)
    get_approved("south@2", ws, keys.reviewer, keys.author, **TERMS)
    publish(ws, "south@2")
    assert verify(ws, "south@2").approved_by == [AUTHOR]


def test_a_withdrawal_is_approved_in_the_same_way(published, keys):
    def withdraw(**options):
        notchwork.withdraw("orchard@2", workspace=published, **options)

    assert "propose orchard@2 --withdraw" in refusal_of(withdraw, reason="A band is wrong.")
    terms = {"withdraw": True, "reason": "A band is wrong.", "on": "2025-06-01"}
    notchwork.propose("orchard@2", key=keys.reviewer, workspace=published, **terms)
    assert "0 of the 1 approvals" in refusal_of(withdraw)
    notchwork.approve("orchard@2", key=keys.author, workspace=published)
    assert "the date that was signed" in refusal_of(withdraw, on="2025-02-01")
    withdraw(key=keys.third)
    found = verify(published)
    assert (found.verified, found.status, found.approved_by) == (True, "withdrawn", [REVIEWER])
    assert [(each.action, each.by) for each in found.events if each.subject == "withdrawal"] == [
        ("proposed", REVIEWER),
        ("approved", AUTHOR),
        ("withdrawn", "third@example.org"),
    ]


def test_a_withdrawal_that_nobody_approved_shows(published):
    without_policy(published, lambda: notchwork.withdraw("orchard@2", reason="Quietly.", workspace=published))
    assert verify(published).problems == ["no allowed signer has proposed its withdrawal"]
    assert "its withdrawal" in notchwork.versions("orchard", workspace=published)[-1].warnings[0]


def test_what_was_published_before_the_policy_can_be_approved_as_it_stands(ws, keys):
    without_policy(ws, lambda: publish(ws, **TERMS))
    assert "as it stands" in refusal_of(notchwork.propose, "orchard@2", key=keys.author, note="Other.", workspace=ws)
    get_approved("orchard@2", ws, keys.author, keys.reviewer)
    assert verify(ws).warnings == ["orchard@2 was approved after it was published"]


def test_a_policy_can_refuse_unapproved_versions_and_chosen_sets(published, tmp_path):
    southern = {"climate": "south@1"}
    book, output = [{"id": "a", **CASE["inputs"], **southern}], tmp_path / "out.csv"
    loans = {"loans": [{"id": "a", "name": "Bank", "amount": "1m"}]}
    case = {**CASE, "inputs": {**CASE["inputs"], **southern, "loans": [{"name": "Bank", "amount": "1m"}]}}
    options = {"using": "orchard", "only": "loans", "workspace": published}
    assert "south@1 is not approved" in notchwork.rate(case, **options).warnings[-1]
    assert "south@1 is not approved" in notchwork.batch(book, collections=loans, **options).warnings[-1]
    edit(published / "policy.yaml", "\n", "\nunapproved: refuse\n")
    assert "south@1 is not approved" in refusal_of(notchwork.rate, case, **options)
    assert "south@1 is not approved" in refusal_of(notchwork.batch, book, collections=loans, output=output, **options)
    assert not output.exists()
    for verb in (notchwork.rate, notchwork.headroom):
        assert "orchard@1 is not approved" in refusal_of(verb, CASE, using="orchard@1", workspace=published)
    assert notchwork.rate(CASE, workspace=published).approved_by == [REVIEWER]
    assert notchwork.rate("example:reic-offices", workspace=published).approved_by == []


@pytest.mark.parametrize("is_book", [False, True])
def test_a_signed_record_proves_its_date_and_its_approvers_with_no_workspace(published, keys, tmp_path, is_book):
    record = tmp_path / "record.json"
    options = {"using": "orchard", "record": record, "key": keys.third, "workspace": published}
    result = notchwork.batch([{"id": "a", **CASE["inputs"]}], **options) if is_book else notchwork.rate(CASE, **options)
    assert result.approved_by == json.loads(record.read_text())["approved_by"] == [REVIEWER]
    shutil.rmtree(published)
    found = notchwork.verify(record, signers=tmp_path / "trusted")
    assert (found.problems, found.signed_by, found.approved_by) == ([], "third@example.org", [REVIEWER])
    assert notchwork.replay(record).reproduced
    rewritten(record, lambda content: content.update(created="2026-01-01T00:00:00+00:00"))
    assert "changed after it was signed" in notchwork.verify(record, signers=tmp_path / "trusted").problems[0]


def test_a_key_needs_a_record_and_an_unsigned_record_has_no_stale_signature(ws, keys):
    record = ws.parent / "case.json"
    assert "pass --record" in refusal_of(notchwork.rate, CASE, key=keys.third, workspace=ws)
    assert "would replace" in refusal_of(notchwork.rate, CASE, record=keys.third, key=keys.third, workspace=ws)
    assert "cannot sign" in refusal_of(notchwork.rate, CASE, record=record, key=ws / DEBT, workspace=ws)
    assert not record.exists()
    notchwork.rate(CASE, record=record, key=keys.outsider, workspace=ws)
    assert "is not allowed" in verify(ws, record).problems[0]
    notchwork.rate(CASE, record=record, workspace=ws)
    assert "it has no signature" in verify(ws, record).problems[0]


class Killed(BaseException):
    pass


def cut_short(monkeypatch, rename, act):
    """Stop just before the nth rename. It returns whether there was one."""
    done, real = [], Path.replace

    def replace(self, target):
        if len(done) == rename:
            raise Killed
        done.append(real(self, target))

    with monkeypatch.context() as patch:
        patch.setattr("pathlib.Path.replace", replace)
        try:
            act()
        except Killed:
            return True
    return False


def test_a_record_stays_verifiable_wherever_its_rewriting_is_cut_short(ws, keys, monkeypatch):
    record, sizes = ws.parent / "case.json", iter(range(3, 99))

    def write():
        notchwork.rate(CASE, inputs={"land_value": f"{next(sizes)}m"}, record=record, key=keys.third, workspace=ws)

    assert cut_short(monkeypatch, 1, write)
    assert not record.exists()
    write()
    # Each cut finds what the one before it left.
    for rename in (0, 1, 2, 0, 1, 2, 2):
        assert cut_short(monkeypatch, rename, write)
        assert verify(ws, record).verified, rename


@pytest.mark.parametrize("rename", range(3))
def test_each_step_can_be_run_again_wherever_it_is_cut_short(ws, keys, monkeypatch, rename):
    steps = [
        lambda: notchwork.propose("orchard@2", key=keys.author, workspace=ws, **TERMS),
        lambda: notchwork.approve("orchard@2", key=keys.reviewer, workspace=ws),
        lambda: publish(ws, key=keys.third),
        lambda: get_approved("orchard@2", ws, keys.author, keys.third, withdraw=True, reason="Wrong."),
        lambda: notchwork.withdraw("orchard@2", key=keys.author, workspace=ws),
    ]
    for step in steps:
        if cut_short(monkeypatch, rename, step):
            step()
    found = verify(ws)
    assert (found.problems, found.status) == ([], "withdrawn")
    counted = [event.action for event in found.events if not event.problem]
    assert counted == ["proposed", "approved", "published", "proposed", "approved", "withdrawn"]


def test_without_openssh_signing_is_refused_and_a_rating_says_so(published, keys, monkeypatch):
    edit(published / "allowed_signers", "\n", "\n\n")  # so that no earlier check is reused
    monkeypatch.setenv("PATH", "")
    assert "cannot be checked" in notchwork.rate(CASE, workspace=published).warnings[-1]
    assert "install OpenSSH" in refusal_of(notchwork.rate, CASE, workspace=published, record="x.json", key=keys.third)
