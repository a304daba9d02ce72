# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: scope-real-estate-debt-ceilings
title: A downgrade of the issuer could lift its debt
wrong: >-
  Under a BB+ issuer, secured debt could reach BBB+ and unsecured debt BBB, better than under a BBB- issuer.
  Subordinated debt could rank above the issuer. The corrected ceilings are assumed: BBB if secured, BBB- if senior
  unsecured, and below the issuer if subordinated.
moved: better
source: European Real Estate Rating Methodology, §7.3.1 [101], §7.3.2 [105]
affects:
  versions: [scope-real-estate@2025]
concerns:
  steps: [debt.rating_by_recovery]
mended_in:
  versions: [scope-real-estate@2025.1]
