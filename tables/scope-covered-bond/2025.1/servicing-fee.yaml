# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Yearly servicing fee, by asset type
source: Appendix V §6.3
basis: published
lookup:
  public_sector: 10bp
  residential: 25bp
  commercial: 50bp
  multifamily:
    value: 50bp
    basis: interpreted
    note: The text names no fee for multifamily loans. Elsewhere it counts them as commercial.
  substitute:
    value: 10bp
    basis: interpreted
    note: The text names no fee for substitute assets. It analyses them like public sector assets.
