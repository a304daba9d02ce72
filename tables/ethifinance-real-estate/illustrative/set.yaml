# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Real estate tables (ILLUSTRATIVE, not the publisher's)
status: draft
based_on: ethifinance-real-estate@2024-11
