format: 1
title: Climate of the north (fictional)
status: published
effective: 2024-01-01
