# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: How the Harmonised Transparency Template is read
description: Where the template keeps each figure, and what stands in for what it leaves open.
status: published
effective: 2025-12-31
change_note: The template's mapping, estimates and limits, as tables.
effective_basis: assumed
