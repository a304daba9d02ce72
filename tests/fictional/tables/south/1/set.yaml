format: 1
title: Climate of the south (fictional)
status: published
effective: 2024-01-01
