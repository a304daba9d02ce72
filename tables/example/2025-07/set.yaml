# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Example country addendum for RMBS
description: It describes no real country. The loan modifiers are those of the worked example in Appendix III.
status: published
effective: 2025-07-07
change_note: The figures of Appendix III, with stand-ins for the rest.
