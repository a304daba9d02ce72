# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: rmbs-late-interest-unflagged
title: Late interest was tested only in the central case
wrong: >-
  A note that must pay on time could be years in arrears in the very case that set its rating, and raise no flag.
moved: neither
source: Residential Mortgage-Backed Securities Rating Methodology, section 5.3.1
affects:
  versions: [scope-rmbs@2025-07]
concerns:
  steps: [notes.late_probability]
mended_in:
  versions: [scope-rmbs@2025-07.1]
