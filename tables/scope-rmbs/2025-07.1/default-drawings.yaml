# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: What may draw on the accounts and the facility in a deal that gives no priority of payments
source: §5.3
basis: interpreted
note: >
  The text takes the priorities from each deal. Without one, reserves cover costs and interest, and no principal.
lookup:
  senior_fees, swap, interest: true
  liquidity_facility, account, principal, step_up, subordinated_swap: false
