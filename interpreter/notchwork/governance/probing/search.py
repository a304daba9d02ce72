"""Probe one case: choose its trials within the budget, rate them, and note what they show."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from notchwork.engine.outcome import Outcome
from notchwork.governance.probing.answers import Example, RatingMove
from notchwork.governance.probing.budget import Allowance, Budget
from notchwork.governance.probing.coverage import PART_SLIPS, PART_SWEEP, SOME_RATINGS, SOME_ROWS, Coverage
from notchwork.governance.probing.edges import bands_of, has_level, levels_of
from notchwork.governance.probing.ledger import Ledger, Subject, subjects_of
from notchwork.governance.probing.reading import Reading
from notchwork.governance.probing.slips import Listener, Slip, mistyped, pasted_twice
from notchwork.governance.probing.spots import Spot, better_way, can_vary, spots_of
from notchwork.governance.probing.sweeps import Sweep, Tried
from notchwork.headroom.changes import Change
from notchwork.headroom.trials import MOST_RATINGS, NO_RATING, Trials, targets_of
from notchwork.headroom.values import thresholds_beside
from notchwork.language.columns import EVERY_ROW, spread
from notchwork.language.exact import Array
from notchwork.language.rules import Input, ListedCollection

_LEAST_VALUES = 3


class CaseProbe:
    def __init__(self, name: str, base: Outcome, ledger: Ledger, coverage: Coverage) -> None:
        self.name, self.base, self.rulebook = name, base, base.rulebook
        self.ledger, self.coverage = ledger, coverage
        targets = targets_of(base)
        coverage.short[SOME_RATINGS].update(target.rule.name for target in targets[MOST_RATINGS:])
        self.trials = Trials(base, targets[:MOST_RATINGS])
        self.listener = Listener(self.trials)
        self.own = np.array([target.code for target in self.trials.targets])
        self.reading = Reading(self.trials)

    def run(self, budget: Budget, deals_left: int) -> Iterator[float]:
        """It yields the share that is done. `deals_left` counts this case and later ones that run a model.

        Inputs that feed no model go first and together, since their trials take the models' answers from the case.
        """
        subjects = [rule for rule in subjects_of(self.rulebook) if rule.name in self.reading.rows]
        self.coverage.read.update(rule.name for rule in subjects)
        feeding = self.rulebook.upstream(self.reading.models)
        plain = Allowance(self.trials, budget.for_each_case, {})
        for _ in self._try([rule for rule in subjects if rule.name not in feeding], budget.rows, plain):
            yield 0
        if self.reading.models:
            costly = Allowance(self.trials, budget.left_for_models / deals_left, self.reading.model_runs)
            for _ in self._try([rule for rule in subjects if rule.name in feeding], budget.rows, costly):
                yield min(costly.spent / costly.work, 1)
            budget.left_for_models -= costly.spent
        yield 1

    def _try(self, group: list[Subject], most_rows: int, allowance: Allowance) -> Iterator[None]:
        """It yields after each batch of trials. Slips may take half of the work, and sweeps take the rest."""
        spots = [spot for rule in group for spot in self._spots(rule, most_rows)]
        slips = [slip for spot in spots for slip in mistyped(spot)]
        slips += (slip for rule in group for slip in self._repeats(rule, most_rows))
        sweeps = [self._sweep(spot) for spot in spots if better_way(spot.rule)]
        yield from self._try_slips(slips, allowance, share=0.5 if sweeps else 1)
        yield from self._try_sweeps(sweeps, allowance)

    def _spots(self, rule: Subject, most_rows: int) -> list[Spot]:
        if not isinstance(rule, Input) or not can_vary(rule):
            return []
        rows = self.reading.rows[rule.name]
        spots = list(spots_of(self.base, rule, rows, most_rows))
        if spots and spread(rows if rule.collection else EVERY_ROW, len(spots[0].own)).sum() > most_rows:
            self.coverage.short[SOME_ROWS].add(rule.collection or rule.name)
        return spots

    def _repeats(self, rule: Subject, most_rows: int) -> Iterator[Slip]:
        facts = self.base.run.facts
        if isinstance(rule, ListedCollection) and rule.name in facts.rows:
            yield from pasted_twice(rule, facts, most_rows)

    def _in_turn(self, keys: Sequence[tuple[str, str]]) -> list[int]:
        """An order in which each input has one turn before any has another, counting those of earlier cases."""
        turns, taken = [], self.coverage.turns.copy()
        for key in keys:
            turns.append(taken[key])
            taken[key] += 1
        return sorted(range(len(keys)), key=turns.__getitem__)

    def _try_slips(self, slips: list[Slip], allowance: Allowance, share: float) -> Iterator[None]:
        unreadable = sum(slip.unreadable for slip in slips)
        self.ledger.slips.update(tried=unreadable, refused=unreadable)
        slips = sorted((slip for slip in slips if not slip.unreadable), key=lambda slip: slip.worsens)
        pending = [slips[at] for at in self._in_turn([("slip", slip.change.rule.name) for slip in slips])]
        while pending and (room := allowance.room(share)):
            self._rate_slips(pending[:room])
            del pending[:room]
            yield
        self.coverage.short[PART_SLIPS].update(slip.change.rule.name for slip in pending)

    def _rate_slips(self, slips: list[Slip]) -> None:
        self.coverage.turns.update(("slip", slip.change.rule.name) for slip in slips)
        codes = self.trials.rate([slip.change for slip in slips])[0]
        improving = {slip: found for slip, found in zip(slips, codes, strict=True) if self._moves(self.own, found)}
        refused = int((codes == NO_RATING).all(axis=1).sum())
        self.ledger.slips.update(tried=len(slips), refused=refused, improving=len(improving))
        for slip in self.listener.silent(list(improving)):
            self._note_slip(slip, improving[slip])

    def _note_slip(self, slip: Slip, codes: Array) -> None:
        rule, moves = slip.change.rule, self._moves(self.own, codes)
        self.ledger.count_silent(slip.kind, rule, moves)
        for output, moved in moves.items():
            example = Example(self.name, slip.row, slip.before, slip.after, slip.words, moved)
            self.ledger.note((slip.kind, rule, output), example, (slip.row is None,))

    @cached_property
    def _steps(self) -> list[str]:
        feeding = self.rulebook.upstream(self.trials.rated)
        return [name for name, rule in self.rulebook.rules.items() if name in feeding and has_level(rule)]

    def _sweep(self, spot: Spot) -> Sweep:
        rulebook, rule = self.rulebook, spot.rule
        reached = rulebook.remembered(("downstream", rule.name), lambda: rulebook.downstream([rule.name]))
        steps = np.flatnonzero([name in reached for name in self._steps])
        return Sweep(spot, thresholds_beside(rulebook, rule), steps)

    def _try_sweeps(self, sweeps: list[Sweep], allowance: Allowance) -> Iterator[None]:
        """Round by round. A sweep that has had its turn goes to the back."""
        pending = [sweeps[at] for at in self._in_turn([("sweep", sweep.spot.rule.name) for sweep in sweeps])]
        wanted = {sweep: sweep.next_values() for sweep in pending}
        while served := _within(wanted, allowance.room()):
            self._rate_sweeps(served)
            for sweep in served:
                del wanted[sweep]
                if len(values := sweep.next_values()):
                    wanted[sweep] = values
            yield
        self.coverage.short[PART_SWEEP].update(sweep.spot.rule.name for sweep in wanted)
        for sweep in sweeps:
            self._note_sweep(sweep)

    def _rate_sweeps(self, wanted: dict[Sweep, Array]) -> None:
        changes: list[Change] = [sweep.spot.change(values) for sweep, values in wanted.items()]
        parts = [
            (self.trials.codes(outcome), bands_of(outcome.run), levels_of(outcome.run, self._steps))
            for outcome in self.trials.outcomes(changes)
        ]
        codes, bands, levels = (np.concatenate(each) for each in zip(*parts, strict=True))
        start = 0
        for sweep, values in wanted.items():
            own = slice(start, start + len(values))
            sweep.add(Tried(values, codes[own], bands[own], levels[own][:, sweep.steps]))
            start = own.stop

    def _note_sweep(self, sweep: Sweep) -> None:
        spot = sweep.spot
        self.coverage.turns["sweep", spot.rule.name] += bool(sweep.count)
        if sweep.has_compared:
            self.coverage.compared.add(spot.rule.name)
        for found in sweep.inversions():
            before, after = spot.written(found.better), spot.written(found.worse)
            words = f"{spot} worsens from {before} to {after}"
            for output, moved in self._moves(found.codes_before, found.codes_after).items():
                example = Example(self.name, spot.row, before, after, words, moved)
                self.ledger.note(("inversion", spot.rule, output), example, (spot.is_column, sweep.distance(found)))

    def _moves(self, before: Array, after: Array) -> dict[str, list[RatingMove]]:
        """The ratings that improve, by output."""
        moves: dict[str, list[RatingMove]] = {}
        for at in np.flatnonzero((after != NO_RATING) & (after < before)).tolist():
            target = self.trials.targets[at]
            labels = target.rule.type.labels
            moves.setdefault(target.rule.name, []).append(
                RatingMove(target.item, labels[before[at]], labels[after[at]])
            )
        return moves


def _within(wanted: dict[Sweep, Array], room: int) -> dict[Sweep, Array]:
    """If not all fit, each takes a few values in its turn, and those that have found an inversion only narrow it."""
    if sum(map(len, wanted.values())) <= room:
        return dict(wanted)
    most = max(room // len(wanted), _LEAST_VALUES)
    narrowing = {sweep: values for sweep in wanted if len(values := sweep.narrowing_values())}
    served = {}
    for sweep in dict.fromkeys([*narrowing, *wanted]):
        values = narrowing.get(sweep, wanted[sweep])
        values = values[np.unique(np.linspace(0, len(values) - 1, most).round().astype(int))]
        if len(values) <= room:
            served[sweep] = values
            room -= len(values)
    return served
