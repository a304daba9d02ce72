# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope RMBS tables
status: published
effective: 2025-07-07
based_on: scope-rmbs@2025-07
change_note: Corrects reverting loan rates, the liquidity test, the test of late interest and what revolving defaults
  do to triggers. Adds the terms of real deals, and seals how tapes are read.
