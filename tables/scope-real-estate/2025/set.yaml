# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope's tables for European real estate corporates
status: published
effective: 2025-06-02
change_note: The tables of the 2025 edition.
