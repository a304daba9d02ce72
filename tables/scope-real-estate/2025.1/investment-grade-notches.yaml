# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Notches from an investment-grade issuer's rating
source: §7.2
basis: assumed
note: The notches are in the General Corporate Rating Methodology, which would replace these.
lookup:
  secured: 1
  senior_unsecured: 0
  subordinated: -2
