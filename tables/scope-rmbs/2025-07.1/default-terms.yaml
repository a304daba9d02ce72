# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Terms of a deal that does not state them
source: §5.3
basis: interpreted
note: >
  The text takes the terms from each deal. Without them we pay monthly, on months of 30 days, and debit defaults.
lookup:
  payment_dates: monthly
  day_count: 30/360
  ledger_records: defaults
