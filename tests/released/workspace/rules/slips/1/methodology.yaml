format: 1
title: slips (fictional)
publisher: Nobody
document: None
status: withdrawn
withdrawn_on: 2022-01-01
withdrawal_reason: Superseded.
effective: 2021-01-01
change_note: Fictional.
tables: []
outputs: [net_rent]
