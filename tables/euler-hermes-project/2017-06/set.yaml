# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Euler Hermes real estate project tables
status: published
effective: 2017-06-30
change_note: The matrix of 30 June 2017, with our stand-ins for the stress analysis.
