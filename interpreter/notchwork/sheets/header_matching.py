"""Match a sheet's headers to inputs: by name, by label, or by a column map."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from notchwork.language.findings import Finding, Place, closest, listing, quoted, refusal, suggestion
from notchwork.language.rules import Input
from notchwork.sheets.column_maps import IGNORE, ColumnMap
from notchwork.sheets.headers import Heading, Vocabulary, name_key, unit_in_brackets
from notchwork.sheets.sheet import Sheet


class HeaderMatcher:
    """`texts` names the columns to keep as text. In a column map, a collection's fields go by `prefix` + name."""

    def __init__(self, fields: Mapping[str, Input], options: ColumnMap, texts: tuple[str, ...], prefix: str) -> None:
        self.fields, self.options, self.prefix = fields, options, prefix
        self.vocabulary = Vocabulary(fields, texts)
        # The search for the headers asks about the same cells several times.
        self._match = lru_cache(maxsize=4096)(self.vocabulary.match)
        # What a header means to another version that reads the same sheet, by this version's names.
        self.elsewhere: Callable[[str], list[Heading]] = lambda header: []

    def headings(self, header: str) -> list[Heading]:
        """What a column gives. It is nothing for an unknown header, and IGNORE for one that is known and not read."""
        found = self.own_headings(header) or self.elsewhere(header)
        return [each if each.name in self.vocabulary.names else Heading(IGNORE) for each in found]

    def own_headings(self, header: str) -> list[Heading]:
        matched, mapped = self._match(header), []
        for entry in self.options.under(name_key(header)) if self.options.headings else ():
            name = entry.name.removeprefix(self.prefix) or (matched.name if matched else "")
            if name == IGNORE or name in self.vocabulary.names:
                own_unit = matched.unit if matched and not entry.name else unit_in_brackets(header)
                mapped.append(replace(entry, name=name, unit=entry.unit or own_unit))
        return mapped or ([matched] if matched else [])

    def is_header(self, header: str) -> bool:
        return bool(self.headings(header))

    def states_unit(self, header: str) -> bool:
        return any(entry.unit for entry in self.options.under(name_key(header)))

    def by_field(self, stated: Mapping[str, str], place: Place) -> dict[str, str]:
        """The constants or the sums of a column map, by this table's own names."""
        own = {name.removeprefix(self.prefix): value for name, value in stated.items()}
        own = {name: value for name, value in own.items() if "." not in name}  # the rest are for other collections
        for name in own.keys() - self.fields.keys():
            raise refusal(
                "unknown name", f"no input is named {self.prefix}{name}", place, suggestion(name, self.fields)
            )
        return own

    def faults(self, sheet: Sheet, given: list[str]) -> Iterator[Finding]:
        """What is wrong with the unknown headers, where the inputs `given` have a column."""
        unknown, place = self.unknown(sheet), sheet.place(sheet.header_line)
        # A header close to an input that has no column is probably that input, which would then take its default.
        absent = [name for name in self.fields if name not in given]
        spellings = {name_key(word): name for name in absent for word in (name, self.fields[name].label)}
        for header in unknown:
            key = name_key(re.sub(r"[(\[].*", "", header))
            close = closest(key, spellings, closeness=0.8)
            # A column named for a step is an earlier result, and no attempt at the column that overrides it.
            if close and name_key(spellings[close].rpartition(":")[2]) != key:
                hint = f"did you mean {spellings[close]}? Rename it, or mark it ignore in a column map"
                yield Finding("unknown column", f"no input is named {quoted(header)}", place, hint)
        if not any(each.name != IGNORE for header in sheet.headers for each in self.headings(header)):
            found = f"; it starts with {listing(map(quoted, unknown), most=4)}" if unknown else ""
            examples = ", ".join(list(self.fields)[:3])
            hint = f"name the columns as the inputs are named ({examples}, ...), or give a column map"
            yield Finding("headers", f"no row of known headers was found{found}", place, hint)

    def unknown(self, sheet: Sheet) -> list[str]:
        return [header for header in sheet.headers if header.strip() and not self.is_header(header)]
