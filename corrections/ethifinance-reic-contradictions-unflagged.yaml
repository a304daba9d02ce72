# yaml-language-server: $schema=../schemas/correction.schema.json
format: 1
id: ethifinance-reic-contradictions-unflagged
title: Raw figures that contradict each other were rated with no warning
wrong: >-
  Statements typed in thousands beside valuations in euros gave the best capitalisation. A company marked residential
  that owns only offices lost its lease term and tenant scores. Neither raised a flag.
moved: neither
source: Rating Methodology for Real Estate Investment Companies & Real Estate Transactions, §2.1.1.2, §2.1.1.3 and §2.2.2
affects:
  versions: [ethifinance-reic@2024-11, ethifinance-reic@illustrative]
concerns:
  steps: [years.gross_debt, properties.asset_class]
mended_in:
  versions: [ethifinance-reic@2024-11.1]
