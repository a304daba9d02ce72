"""Find the corrections that a name stands for."""

from contextlib import suppress

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.language.findings import NotchworkError
from notchwork.language.rulebook import name_in
from notchwork.language.rules import ListedCollection, PluginStep
from notchwork.register.entries import Correction, Register, own_versions


def corrections_about(catalog: Catalog, register: Register, name: str) -> list[Correction]:
    """The one with this id; or else those of the methodology or set with this name."""
    every = register.corrections()
    editions = [each for each in catalog.editions if each.name == name_in(name)]
    if not editions or any(correction.id == name for correction in every):
        return [register.find(name)]
    if "@" in name:
        editions = [catalog.find(catalog.kind_of(name), name)]
    words = {word for edition in editions for word in _words_for(catalog, edition)}
    return [correction for correction in every if words.intersection(_subjects(correction))]


def _subjects(correction: Correction) -> list[str]:
    if correction.versions:
        return [*correction.versions, *correction.mended_in.get("versions", ())]
    return [*correction.concerned("plugins"), *correction.concerned("readers")]


def _words_for(catalog: Catalog, edition: Edition) -> set[str]:
    """A version, with the sets that it pins, and the plugins and layouts that its rules call."""
    words = {str(edition)}
    with suppress(NotchworkError):  # a damaged version still has the corrections that name it
        if edition.kind == "rules":
            rulebook = catalog.build(edition)
            rules = rulebook.rules.values()
            words.update(own_versions(rulebook))
            words.update(rule.plugin.name for rule in rules if isinstance(rule, PluginStep))
            words.update(layout for rule in rules if isinstance(rule, ListedCollection) for layout in rule.layouts)
    return words
