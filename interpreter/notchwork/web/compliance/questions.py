"""The work behind each compliance page. Each runs as a job, and calls the verb of the same name."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

from fastapi.responses import Response

import notchwork
from notchwork.api.approvals import Signers, verify_named
from notchwork.api.books import BookFiles
from notchwork.api.record_sets import RecordSet
from notchwork.api.records import explain_sources
from notchwork.api.validating import validate_in
from notchwork.language.findings import NotchworkError, refusal
from notchwork.reports.explanation_text import change_lines, move_words, notch_words, part_words
from notchwork.reports.html.validation_report import validation_report, validation_view
from notchwork.web.book_pages import impact_shown
from notchwork.web.book_uploads import uploaded_book
from notchwork.web.compliance.answers import Answer, audit_answer, notice_of, replay_answer, verify_answer
from notchwork.web.compliance.records import chosen_records, opened
from notchwork.web.compliance.showing import answer_page, question_page
from notchwork.web.jobs import Job
from notchwork.web.posts import Post

_AUDIT_TEXTS = ("version", "table", "band", "correction", "step", "flag", "doubt", "since", "until", "today")


@dataclass
class Question:
    """`name` is that of the page. `chosen` is its form, in which `records` names any that were uploaded."""

    name: str
    post: Post
    job: Job
    chosen: dict[str, str]

    @contextmanager
    def records(self) -> Iterator[RecordSet]:
        with opened(self.job.bench, self.chosen["records"]) as found:
            yield found

    def number(self, field: str, label: str) -> int:
        written = self.post.text(field) or "1"
        if not written.isdecimal() or len(written) > 6:
            raise refusal("value", f"{label} must be a whole number, and {written!r} is not")
        return int(written)

    def page(self, **shown: Any) -> Response:
        return question_page(self.job.bench, self.name, self.chosen, **shown)

    def answered(self, answer: Answer, records: RecordSet) -> Response:
        answer.notices += notice_of("", "Files that are not records, and were passed over", records.other_files)
        return answer_page(self.job.bench, self.name, self.chosen, answer)


def _audit(question: Question, live: bool) -> Response:
    post, bench = question.post, question.job.bench
    query: dict[str, Any] = {key: post.text(key) or None for key in _AUDIT_TEXTS}
    query |= {key: bool(post.text(key)) for key in ("overrides", "by_hand")}
    with question.records() as records:
        progress = question.job.progress
        found = notchwork.audit(records.folder, live=live, workspace=bench.workspace, progress=progress, **query)
    return question.answered(audit_answer(bench.catalog(), found), records)


def _replay(question: Question) -> Response:
    with question.records() as records:
        replays = records.replayed(question.job.bench.workspace, question.job.progress)
    return question.answered(replay_answer(replays), records)


def _verify(question: Question) -> Response:
    post, bench = question.post, question.job.bench
    allowed, revoked = post.file("signers"), post.file("revoked")
    if not allowed:
        raise refusal("file", "choose the file of the signers whom you trust")
    for file in (file for file in (allowed, revoked) if file and b"PRIVATE KEY-----" in file.content):
        hint = "choose a list of names and public keys, and keep a private key to yourself"
        raise refusal("key", f"{file.name} is a private key, and was not used", hint=hint)
    signers = Signers.of(allowed.name, allowed.content, revoked.content if revoked else b"")
    approvals = question.number("approvals", "the number of approvals") if post.text("approvals") else None
    if version := post.text("version"):
        if post.files.get("uploads"):
            raise refusal("usage", "verify either the uploaded records or a version, and not both at once")
        answer = verify_answer({version: verify_named(bench.catalog(), version, signers, approvals)})
        return answer_page(bench, question.name, question.chosen, answer, f"The version {version}")
    with question.records() as records:
        verifications = records.verified(signers, approvals, question.job.progress)
    return question.answered(verify_answer(verifications), records)


def _explain(question: Question) -> Response:
    post, sides = question.post, []
    with ExitStack() as stack:
        records = None
        for side, word in (("before", "earlier"), ("after", "later")):
            if upload := post.file(f"{side}_file"):
                sides.append(upload)
            elif post.text(side):
                records = records or stack.enter_context(question.records())
                sides.append(records.named(post.text(side)))
            else:
                raise refusal("file", f"upload or name the {word} record")
        found = explain_sources(sides[0], sides[1], post.text("id"), question.job.bench.workspace)
    words = {"move_words": move_words, "part_words": part_words, "notch_words": notch_words}
    return question.page(done=found, changes=change_lines(found), **words)


def _impact(question: Question) -> Response:
    with question.records() as records:
        shown = impact_shown(question.job, question.job.bench.catalog(), question.post, BookFiles(records.folder))
    return question.page(**shown)


def _validate(question: Question) -> Response:
    post, bench = question.post, question.job.bench
    if post.file("book") and post.files.get("uploads"):
        raise refusal("usage", "validate either a file or records, and not both at once")
    if post.file("expected_file") and post.text("expected"):
        raise refusal("usage", "take the expected default rates from either a file or a table set, and not both")
    if not post.file("book") and not question.chosen["records"]:
        raise refusal("file", "choose a file, or records")
    with ExitStack() as stack:
        files = uploaded_book(post) if post.file("book") else BookFiles(stack.enter_context(question.records()).folder)
        validation = validate_in(
            bench.catalog(),
            files,
            post.text("using"),
            against=post.text("against") or None,
            start=post.text("start") or None,
            end=post.text("end") or None,
            horizon=question.number("horizon", "the horizon"),
            expected=post.file("expected_file") or post.text("expected") or None,
            limits=post.file("limits"),
            progress=question.job.progress,
        )
    report = bench.store.put("validation.html", validation_report(validation).encode(errors="replace"))
    return question.page(done=validation_view(validation), report=report)


# For each page: what its progress is called, and its work.
QUESTIONS: dict[str, tuple[str, Callable[[Question], Response]]] = {
    "live": ("Reading the records", partial(_audit, live=True)),
    "audit": ("Reading the records", partial(_audit, live=False)),
    "replay": ("Replaying", _replay),
    "verify": ("Checking signatures", _verify),
    "explain": ("Trying each change", _explain),
    "impact": ("Rating under both versions", _impact),
    "validate": ("Validating", _validate),
}


def ask(name: str, post: Post, job: Job) -> Response:
    question = Question(name, post, job, post.fields | {"records": chosen_records(post, job.bench.store)})
    try:
        return QUESTIONS[name][1](question)
    except NotchworkError as error:
        return question.page(findings=error.findings)
