"""Explain the move of each rating between two records."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from notchwork.governance.case_ids import case_ids
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.governance.inquiries import Inquiry
from notchwork.governance.live import is_later, review_of
from notchwork.governance.record_format import DamagedRecordError, read_record
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.governance.reviews.answers import Change, Explanation, Move, Part, Reviewed
from notchwork.governance.reviews.edits import Edit, Given, measures_alike
from notchwork.governance.reviews.recorded_cases import RecordedCase, choose_cases
from notchwork.governance.reviews.shares import NO_RATING, Rating, shares_of
from notchwork.governance.reviews.trials import Trial, Trials
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.register.entries import Register
from notchwork.sheets.attachments import Source


def explain_records(before: Source, after: Source, case_id: str, register: Register) -> Explanation:
    records = _sound_record(before), _sound_record(after)
    return _Reviews(*choose_cases(*records, case_id), register).explanation()


def _sound_record(source: Source) -> Record:
    record = Record(read_record(source), source.name)
    with shaped_as_a_record(source.name):
        # Reading these parts here lets a fault in one of them name its own file.
        _ = record.rulebook, record.verdicts, record.written_at, record["request"]["only"], record["status"]
        _ = case_ids(record), record["engine"], record.is_book or record["request"]["inputs"]
    return record


@dataclass
class _Reviews:
    old: RecordedCase
    new: RecordedCase
    register: Register

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(*(Side(case.record.catalog, case.rulebook) for case in (self.old, self.new)))

    @cached_property
    def ratings(self) -> dict[str, str]:
        """Each rated output that both versions have, by its later name and its earlier one."""
        earlier, before, after = self.comparison.earlier_names, self.old.rulebook, self.new.rulebook
        shared = {name: earlier[name] for name in after.rated if earlier.get(name) in before.rated}
        if not shared:
            raise refusal("usage", f"{before.identity} and {after.identity} have no rated output in common")
        return shared

    @cached_property
    def figures(self) -> dict[str, str]:
        """The first number that the methodology follows or reports. It shows what is too small to move a rating."""
        before, after = self.old.rulebook, self.new.rulebook
        for name in (*after.followed, *after.outputs):
            rule, was = after.rules[name], before.rules.get(self.comparison.earlier_names.get(name, ""))
            is_a_figure = rule.type.kind == "number" and not rule.collection and name not in self.ratings
            if is_a_figure and was and measures_alike(was, rule):
                return {name: was.name}
        return {}

    def explanation(self) -> Explanation:
        warnings = list(self._warnings())
        trials = self._trials(warnings)
        edits = trials.edits if trials else []
        first, last = (trials.first, trials.last) if trials else (Trial(), Trial())
        for case, trial in ((self.old, first), (self.new, last)):
            if trial.refusal:
                warnings.append(self._no_longer_runs(case, trial.refusal))
            if trial.stand_ins:
                warnings.append(
                    f"the rating in {case.record.name} rests on stand-ins: {listing(trial.stand_ins, most=3)}"
                )
        usable = None if first.refusal or last.refusal else trials
        changes = [self._change(edit, usable) for edit in edits]
        moves = list(self._moves(edits, usable))
        known_as = self.new.known_as
        sides = _reviewed(self.old), _reviewed(self.new)
        return Explanation(known_as.id, known_as.name, *sides, moves, changes, self._figure(first, last), warnings)

    def _trials(self, warnings: list[str]) -> Trials | None:
        given = []
        for case in (self.old, self.new):
            try:
                given.append(Given(case.rulebook, case.facts))
            except DamagedRecordError:
                raise
            except NotchworkError as error:
                warnings.append(self._no_longer_runs(case, listing(each.message for each in error.findings)))
        if len(given) < 2:
            return None
        old, new = given
        return Trials(self.comparison, old, new, self.ratings, self.figures)

    def _moves(self, edits: list[Edit], trials: Trials | None) -> Iterator[Move]:
        for output, earlier in self.ratings.items():
            rule = self.new.rulebook.rules[output]
            was, now = self.old.recorded(earlier), self.new.recorded(output)
            if self._was_not_asked(self.old, earlier) or self._was_not_asked(self.new, output):
                continue
            for item in now | was:
                rating = Rating(output, item, rule.type.scale)
                before, after = was.get(item, NO_RATING), now.get(item, NO_RATING)
                parts = self._parts(rating, before, after, edits, trials)
                yield Move(output, rule.label, item, before, after, rating.notches(before, after), parts)

    @staticmethod
    def _was_not_asked(case: RecordedCase, output: str) -> bool:
        return bool(case.record["request"]["only"]) and output in case.record.ratings_left_out()

    def _parts(self, rating: Rating, before: str, after: str, edits: list[Edit], trials: Trials | None) -> list[Part]:
        if trials is None:
            words = "a record no longer runs, so no change could be tried"
            return [Part("unexplained", [], words, rating.notches(before, after))] if before != after else []
        start, end = (rating.in_trial(trial) or NO_RATING for trial in (trials.first, trials.last))
        parts = list(shares_of(rating, edits, trials))
        if start != before:
            parts.insert(0, self._software(self.old, before, start, rating.notches(before, start)))
        if end != after:
            parts.append(self._software(self.new, after, end, rating.notches(end, after)))
        return parts

    def _software(self, case: RecordedCase, recorded: str, today: str, notches: int | None) -> Part:
        ids = self._corrections[case is self.new]
        words = f"{case.record.name} recorded {recorded}, and today's software rates it {today}"
        if ids:
            return Part("software", ids, f"{words}, since {listing(ids)}", notches)
        return Part("unexplained", [], f"{words}, which no registered correction explains", notches)

    @cached_property
    def _corrections(self) -> Mapping[bool, list[str]]:
        """For the earlier case and the later. It replays both records, so it is asked for only after a difference."""
        return {case is self.new: _corrections_behind(case, self.register) for case in (self.old, self.new)}

    def _no_longer_runs(self, case: RecordedCase, reason: str) -> str:
        ids = self._corrections[case is self.new]
        return f"{case.record.name} no longer runs: {reason}" + (f" (see {listing(ids)})" if ids else "")

    def _change(self, edit: Edit, trials: Trials | None) -> Change:
        if trials is None:
            return Change(edit.kind, edit.name, edit.words)
        alone = trials.applying([edit])
        is_lacking = any(name in trials.first.values and name not in alone.values for name in self.ratings)
        reason = alone.refusal or ("an input that it needs is missing" if is_lacking else "")
        return Change(edit.kind, edit.name, edit.words, self._figure(trials.first, alone), reason)

    def _figure(self, first: Trial, other: Trial) -> str:
        for name in self.figures:
            was, now = (trial.values.get(name, {}).get("") for trial in (first, other))
            if was and now and was != now:
                return f"{name} {was} → {now}"
        return ""

    def _warnings(self) -> Iterator[str]:
        old, new = self.old.record, self.new.record
        ids = [case.known_as.id for case in (self.old, self.new)]
        if ids[0] != ids[1]:
            yield f"these may be different cases: one is {ids[0] or 'unnamed'}, and the other {ids[1] or 'unnamed'}"
        elif not ids[0] and (old.is_book or new.is_book):
            yield "the case has no id or name, so it was matched by the number of its row"
        if is_later(review_of(old), review_of(new)):
            yield f"{old.name} was recorded after {new.name}, so this reads backwards in time"
        if old["methodology"] != new["methodology"]:
            yield "the methodologies differ, so a rule tried alone is one of the second within the first"
        if old.reference == new.reference and old["digest"] != new["digest"]:
            yield f"{old.reference} has two digests: its rules or tables differ between the records"
        for case, shared in ((self.old, self.ratings.values()), (self.new, self.ratings.keys())):
            if alone := [name for name in case.rulebook.rated if name not in shared]:
                yield f"not compared, since only {case.record.reference} rates it: {listing(alone)}"
            if unasked := [name for name in shared if self._was_not_asked(case, name)]:
                yield f"not compared, since {case.record.name} was rated with --only: {listing(unasked)}"


def _corrections_behind(case: RecordedCase, register: Register) -> list[str]:
    inquiry = Inquiry(case.record)
    return [
        correction.id
        for correction in register.applying_to(case.record.versions, case.record["engine"])
        if any(difference.case in (case.index, None) for difference in inquiry.explained_by(correction))
    ]


def _reviewed(case: RecordedCase) -> Reviewed:
    stamp = {key: case.record[key] for key in ("created", "methodology", "version", "status", "digest")}
    return Reviewed(case.record.name, rating=case.rating, **stamp)
