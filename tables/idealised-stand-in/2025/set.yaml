# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Stand-in for Scope's idealised tables
description: >
  Default probability and expected loss by rating and year. Scope publishes one point in the methodologies that use
  these tables. The rest is our stand-in. To use licensed tables, make a set with the same two surfaces, and name it in
  a case's input `idealised`.
status: published
effective: 2025-01-01
effective_basis: assumed
change_note: The first stand-in.
