# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope covered bond tables
status: published
effective: 2025-12-31
effective_basis: assumed
change_note: The tables of the 2025 edition.
