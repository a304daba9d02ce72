# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope RMBS tables
status: published
effective: 2025-07-07
based_on: scope-rmbs@2025-07
change_note: Adds the grouping of the regulators' codes, the tape conventions, the terms of a deal that states none,
  and the limits of three doubts.
