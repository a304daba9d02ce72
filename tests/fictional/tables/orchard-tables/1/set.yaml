format: 1
title: Orchard tables (fictional)
status: published
effective: 2024-01-01
