# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Order of payment in a deal that gives no priority of payments
source: §5.3
basis: interpreted
note: >
  The text takes the priorities from each deal. Without one, all cash pays these in turn, and notes in their order.
lookup:
  senior_fees: 1
  liquidity_facility: 2
  swap: 3
  interest: 4
  account: 5
  principal: 6
  step_up: 7
  subordinated_swap: 8
