"""Seeded rulebooks and cases that use collections, what-ifs, picks and solves in many combinations."""

import copy
import random

import yaml

from support import sketch_catalog

ASSUMED = {"basis": "assumed", "note": "A stand-in."}
INTERPRETED = {"basis": "interpreted", "note": "A reading."}
KINDS = ["x", "y", "z"]


class Generated:
    """`cells` gives the path of each figure in `tables`, by the name and key under which a result cites it."""

    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.tables = {
            "steps_up": {
                "bands": {key: self._cell(at + 1) for at, key in enumerate(["x < 2", "2 <= x < 4", "x >= 4"])}
            },
            "by_kind": {"lookup": {kind: self._cell(at + 1) for at, kind in enumerate(KINDS)}},
            "rising": {"beyond": "flat", "curve": {str(2 * at): self._cell(3 * at) for at in range(6)}},
            "limits": {"parameters": {"low": self._cell(2), "high": self._cell(5), "top": self._cell(10)}},
        }
        self.values = ["a", "b", "term"]
        self.steps = {}
        for at in range(10):
            kind = draw.choice(
                [self._formula, self._aggregate, self._aggregate, self._what_if, self._what_if, self._pick, self._solve]
            )
            self.steps[f"s{at}"] = (kind if at > 1 else self._aggregate)() | draw.choice(
                [{}, {}, {}, ASSUMED, INTERPRETED]
            )
            self.values.append(f"s{at}")
        self.outputs = list(self.steps)[-3:]
        self.collections = self._collections()
        self.flags = {
            f"f{at}": {"when": f"{draw.choice(self.values)} > high", "message": "High."}
            | draw.choice([{}, {"kind": "doubt"}])
            for at in range(2)
        }

    def _cell(self, value):
        return {"value": value, **self.draw.choice([{}, {}, {}, ASSUMED, INTERPRETED])}

    def _term(self):
        draw = self.draw
        value = draw.choice(self.values)
        return draw.choice([value, value, f"steps_up({value})", f"rising({value})", "low", "fallback(extra, high)"])

    def _formula(self):
        one, two, three = (self._term() for _ in range(3))
        lines = [{"when": f"{one} > high", "then": two, **ASSUMED}, {"otherwise": three}]
        forms = [
            f"{one} + {two}",
            f"{one} / {two}",
            f"{one} if {two} > low else {three}",
            f"{one} if stated(extra) else {two}",
        ]
        return {"formula": self.draw.choice([*forms, lines])}

    def _aggregate(self):
        forms = [
            "sum(years.loss)",
            "sum(years.so_far, where=years.year > low)",
            "max(rows.charge)",
            "median(rows.size)",
            "sum(large.weight)",
            "count(rows, by=rows.size + b)",
            "fallback(match(term, years.year, years.loss), 0)",
        ]
        return {"formula": self.draw.choice(forms)}

    def _what_if(self):
        """Adding the changed name makes sure that the change reaches the formula."""
        changes = {
            "term": ("term + shift", "sum(years.loss)"),
            "a": ("a + 1", "sum(large.weight)"),
            "extra": ("b", "fallback(extra, 0)"),
            "rows.size": ("size + shift", "sum(large.weight)"),
            "years.loss": ("loss + steps_up(year)", "sum(years.loss)"),
        }
        name, (change, reader) = self.draw.choice(list(changes.items()))
        return {"what_if": {name: change}, "formula": f"{reader} + {self.draw.choice(list(self.steps))}"}

    def _pick(self):
        pick = {"over": [1, 3, 5], "as": "level", "where": f"steps_up(level) + level >= {self._term()}"}
        return {"pick": pick | self.draw.choice([{}, {"otherwise": "high"}])}

    def _solve(self):
        """Each goal rises with `a`, so it has one root at most."""
        goal = self.draw.choice(["rising(a) + a - b - b", "a + steps_up(a) - b", "a + rising(a) - sum(years.loss)"])
        return {"solve": {"vary": "a", "from": 0, "to": "top", "until_zero": goal}}

    def _collections(self):
        ours = self.draw.choice([{}, ASSUMED])
        return {
            "rows": {
                "default": [],
                "inputs": {
                    "kind": {"type": "choice", "choices": KINDS},
                    "size": {"type": "number", "plausible": "x < 6"},
                },
                "steps": {"charge": "by_kind(kind) * steps_up(size)"},
            },
            "large": {
                "group": "rows",
                "by": "steps_up(size + a)",
                "key": "band",
                "steps": {"weight": {"formula": "sum(rows.charge) * rising(band)", **ours}},
            },
            "years": {
                "over": {"from": 1, "to": "term"},
                "key": "year",
                "steps": {"loss": "steps_up(year)", "so_far": "running_sum(loss, order=year)"},
            },
        }

    def catalog(self, tables=None):
        inputs = {"a": "number", "b": "number", "term": "integer", "shift": "integer"}
        inputs["extra"] = {"type": "number", "optional": True}
        steps = {"uses_all": "a + b + term + shift + extra", **self.steps}
        rules = {"inputs": inputs, "collections": self.collections, "steps": steps, "flags": self.flags}
        texts = {name: yaml.safe_dump(table, sort_keys=False) for name, table in (tables or self.tables).items()}
        return sketch_catalog(yaml.safe_dump(copy.deepcopy(rules), sort_keys=False), **texts)

    def case(self):
        draw = self.draw
        inputs = {
            "a": draw.choice([0, 1, 2.5, 4]),
            "b": draw.choice([0, 1, 2, 3.5, 6, 6, 7]),
            "term": draw.randint(0, 5),
        }
        inputs |= {"shift": draw.randint(-2, 2), "extra": draw.choice([None, "n/a", 1, 6])}
        inputs["rows"] = [{"kind": draw.choice(KINDS), "size": draw.randint(0, 6)} for _ in range(draw.randint(0, 3))]
        if draw.random() < 0.1:
            inputs[draw.choice(["a", "b", "term"])] = None
        return inputs

    def with_each_cell_changed(self):
        """Each cell's name and key, with tables in which it alone is a little higher, so curves still rise."""
        for name, table in self.tables.items():
            kind = list(table)[-1]
            for key in table[kind]:
                tables = copy.deepcopy(self.tables)
                tables[name][kind][key]["value"] += 0.75
                yield (name, key), tables
