# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Greatest uplift over a non-investment-grade issuer, in notches
source: §7.3.1 [101]
basis: published
lookup:
  secured: 3
  senior_unsecured:
    value: 2
    basis: assumed
    note: The limit for unsecured debt is in the General Corporate Rating Methodology, which would replace this.
  subordinated:
    value: -1
    basis: assumed
    note: Scope's published actions put subordinated debt below the issuer. The General Corporate Rating Methodology would replace this.
