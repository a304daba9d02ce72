# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: The ECB's account statuses (AR166)
source: §6.2.1
basis: interpreted
note: >
  The text does not map a regulator's codes. A loan in arrears is performing until the tape marks its default.
lookup:
  1, 2: performing
  3: defaulted
  4: redeemed
  5: repurchased
  6: n/a
