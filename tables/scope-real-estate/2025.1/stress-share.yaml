# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Share of the way from the B decline to the AAA decline
source: §7.3.1 [102]
basis: interpreted
note: The declines are interpolated linearly. We take five equal steps by category, from B to AAA.
lookup: {BB: 20%, BBB: 40%}
