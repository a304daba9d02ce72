"""Probe one case: choose its trials within the budget, rate them, and note what they show."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from notchwork.engine.outcome import Outcome
from notchwork.governance.probing.answers import Example, RatingMove
from notchwork.governance.probing.budget import Budget
from notchwork.governance.probing.coverage import PART_SLIPS, PART_SWEEP, SOME_RATINGS, SOME_ROWS, Coverage
from notchwork.governance.probing.edges import bands_of, has_level, levels_of
from notchwork.governance.probing.ledger import Ledger, Subject
from notchwork.governance.probing.slips import Slip, mistyped, pass_in_silence, pasted_twice
from notchwork.governance.probing.spots import Spot, can_vary, spots_of
from notchwork.governance.probing.sweeps import Sweep, Tried, better_way
from notchwork.headroom.changes import Change
from notchwork.headroom.trials import MOST_RATINGS, NO_RATING, Trials, targets_of
from notchwork.headroom.values import thresholds_beside
from notchwork.language.columns import EVERY_ROW, NO_ROW, either, some, spread
from notchwork.language.exact import Array
from notchwork.language.rules import Input, ListedCollection, PluginStep, Rule


class CaseProbe:
    def __init__(self, name: str, base: Outcome, ledger: Ledger, coverage: Coverage) -> None:
        self.name, self.base, self.rulebook = name, base, base.rulebook
        self.ledger, self.coverage = ledger, coverage
        targets = targets_of(base)
        coverage.short[SOME_RATINGS].update(target.rule.name for target in targets[MOST_RATINGS:])
        self.trials = Trials(base, targets[:MOST_RATINGS])
        self.own = np.array([target.code for target in self.trials.targets])
        self.drawn_on = self._drawn_on()
        self.models = {rule.name for rule in self.drawn_on if isinstance(rule, PluginStep)}

    def _drawn_on(self) -> dict[Rule, Array]:
        """The rules that the ratings read, each with its rows. To change anything else can move no rating."""
        rows: dict[str, Array] = {}
        for evaluation, used in Outcome(self.trials.rulebook, self.base.run, self.trials.rated).rows_used.items():
            name = evaluation.rule.name
            if some(used) and not evaluation.stands_in:
                rows[name] = either(rows.get(name, NO_ROW), used)
        return {rule: rows[name] for name, rule in self.rulebook.rules.items() if name in rows}

    def run(self, budget: Budget, deals: int, progress: Callable[[float], None]) -> None:
        """Inputs that feed no model go together, since their trials can take the models' answers from the case."""
        subjects = [rule for rule in self.drawn_on if isinstance(rule, Input | ListedCollection)]
        self.coverage.read.update(rule.name for rule in subjects)
        feeding = self.rulebook.upstream(self.models)
        plain = budget.plain_trials(self.trials.rows)
        groups = [([rule for rule in subjects if rule.name not in feeding], plain)]
        if self.models:
            groups.append(([rule for rule in subjects if rule.name in feeding], min(plain, budget.model_trials(deals))))
        for at, (group, limit) in enumerate(groups):
            spots = [spot for rule in group for spot in self._spots(rule, budget.rows)]
            slips = [slip for spot in spots for slip in mistyped(spot)]
            slips += (slip for rule in group for slip in self._repeats(rule, budget.rows))
            sweeps = [self._sweep(spot) for spot in spots if better_way(spot.rule)]
            spent = self._try_slips(slips, limit // 2 if sweeps else limit)
            progress((at + spent / limit) / len(groups))
            for count in self._try_sweeps(sweeps, limit - spent):
                spent += count
                progress((at + spent / limit) / len(groups))

    def _spots(self, rule: Subject, most_rows: int) -> list[Spot]:
        if not isinstance(rule, Input) or not can_vary(rule):
            return []
        rows = self.drawn_on[rule]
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
        turns, effort = [], self.coverage.effort.copy()
        for key in keys:
            turns.append(effort[key])
            effort[key] += 1
        return sorted(range(len(keys)), key=turns.__getitem__)

    def _try_slips(self, slips: list[Slip], limit: int) -> int:
        """It returns the number of trials that it took."""
        readable = [slip for slip in slips if not slip.unreadable]
        order = self._in_turn([("slip", slip.change.rule.name) for slip in readable])
        self.coverage.short[PART_SLIPS].update(readable[at].change.rule.name for at in order[limit:])
        chosen = [readable[at] for at in sorted(order[:limit])]
        self.coverage.effort.update(("slip", slip.change.rule.name) for slip in chosen)
        codes = self.trials.rate([slip.change for slip in chosen])[0]
        improving = [(slip, found) for slip, found in zip(chosen, codes, strict=True) if self._moves(self.own, found)]
        unreadable = len(slips) - len(readable)
        refused = unreadable + int((codes == NO_RATING).all(axis=1).sum())
        self.ledger.slips.update(tried=unreadable + len(chosen), refused=refused, improving=len(improving))
        self.ledger.trials += len(chosen)
        is_silent = pass_in_silence(self.trials, [slip for slip, _ in improving])
        for at in np.flatnonzero(is_silent).tolist():
            self._note_slip(*improving[at])
        return len(chosen)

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

    def _try_sweeps(self, sweeps: list[Sweep], limit: int) -> Iterator[int]:
        """Round by round, while the budget lasts. It yields the number of trials in each round."""
        pending = [sweeps[at] for at in self._in_turn([("sweep", sweep.spot.rule.name) for sweep in sweeps])]
        while pending:
            wanted = {sweep: values for sweep in pending if len(values := sweep.next_values())}
            pending = list(wanted)
            if sum(map(len, wanted.values())) > limit:
                wanted = _within(wanted, limit)
            if not wanted:
                break
            self._rate_sweeps(wanted)
            count = sum(map(len, wanted.values()))
            limit -= count
            self.ledger.trials += count
            yield count
        self.coverage.short[PART_SWEEP].update(sweep.spot.rule.name for sweep in pending)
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
        self.coverage.effort["sweep", spot.rule.name] += bool(sweep.count)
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


def _within(wanted: dict[Sweep, Array], limit: int) -> dict[Sweep, Array]:
    """As many as fit. Narrowing an inversion that has been found comes before looking for more."""
    narrowing = {sweep: values for sweep in wanted if len(values := sweep.narrowing_values())}
    fitting = {}
    for sweep, values in (narrowing | {sweep: wanted[sweep] for sweep in wanted if sweep not in narrowing}).items():
        if len(values) <= limit:
            fitting[sweep] = values
            limit -= len(values)
    return fitting
