# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope RMBS tables
status: published
effective: 2025-07-07
change_note: The figures of the July 2025 edition, with stand-ins for those in the general methodology.
