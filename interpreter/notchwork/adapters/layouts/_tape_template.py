"""A regulator's loan template: which field plays which role, as its YAML mapping says."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from importlib import resources

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.sheets.archives import ZIP_MAGIC, open_archive
from notchwork.sheets.attachments import Source
from notchwork.sheets.headers import name_key
from notchwork.sheets.workbooks import OLE_MAGIC

_HEAD_BYTES = 2**18
_CODES_THAT_IDENTIFY = 4


@dataclass(frozen=True)
class Field:
    code: str
    role: str
    name: str
    xml: str
    codes: Mapping[str, str | None]
    times: float
    for_input: str = ""


@dataclass(frozen=True)
class Conventions:
    """How a loan's figures are made from the template's. Rules replace them in the table `tape_conventions`."""

    ltv_of_several_properties: str = "highest"
    usage_of_several_properties: str = "riskiest"
    balloon_makes_a_bullet: bool = True
    region_code_length: int = 3
    # Systems write "no date" as the first or last day that they can hold, such as 1900-01-01 or 9999-12-31.
    placeholder_dates_until: date = date(1970, 1, 31)
    placeholder_dates_from: date = date(2099, 1, 1)


@dataclass(frozen=True)
class Template:
    """`field_code`, `no_data` and `not_applicable` are regular expressions."""

    title: str
    field_code: str
    no_data: str
    not_applicable: str
    row_for_each_property: bool
    fields: Mapping[str, Field]
    conventions: Conventions = Conventions()
    gives_default_dates: bool = False

    @cached_property
    def _by_name(self) -> dict[str, Field]:
        return {name_key(field.name): field for field in self.fields.values() if field.name}

    def field_under(self, header: str) -> Field | None:
        """A header holds the field's code, or is its name in the template."""
        code = re.search(rf"(?<![A-Z0-9]){self.field_code}(?![A-Z0-9])", header.upper())
        return self.fields.get(code[0]) if code else self._by_name.get(name_key(header))

    def is_header(self, header: str) -> bool:
        return self.field_under(header) is not None

    def code_of(self, role: str) -> str:
        return next((field.code for field in self.fields.values() if field.role == role), role)

    def is_mentioned_in(self, source: Source) -> bool:
        """Whether its field codes stand near the top. It spares other files from being parsed twice."""
        found = re.findall(self.field_code.encode(), _head(source).replace(b"\0", b"").upper())
        return len({code.decode() for code in found} & self.fields.keys()) >= _CODES_THAT_IDENTIFY

    def heads(self, headers: list[str]) -> bool:
        return sum(map(self.is_header, headers)) >= _CODES_THAT_IDENTIFY


def _head(source: Source) -> bytes:
    magic = source.read(4)
    if magic == ZIP_MAGIC:
        archive, heads = open_archive(source), []
        for name in archive.namelist()[:100]:
            try:
                with archive.open(name) as member:
                    heads.append(member.read(_HEAD_BYTES))
            except Exception:  # each kind of compression fails in its own way, and the reader proper will say so
                continue
        return b" ".join(heads)
    with source.open() as file:
        file.seek(max(source.size - _HEAD_BYTES, 0) if magic == b"PAR1" else 0)
        return file.read(-1 if magic == OLE_MAGIC else _HEAD_BYTES)


@cache
def template_named(name: str) -> Template:
    written = read_yaml(resources.files(__package__).joinpath(f"{name}.yaml").read_text(encoding="utf-8"), name)
    fields = {
        code: Field(
            code=code,
            role=field["gives"],
            name=field.get("name", ""),
            xml=field.get("xml", ""),
            codes={key.strip(): value for keys, value in field.get("codes", {}).items() for key in keys.split(",")},
            times=float(field.get("times", 1)),
            for_input=field.get("for", ""),
        )
        for code, field in written["fields"].items()
    }
    return Template(
        title=written["title"],
        field_code=written["field_code"],
        no_data=written["no_data"],
        not_applicable=written["not_applicable"],
        row_for_each_property=written.get("row_for_each_property") in (True, "true"),
        fields=fields,
    )
