# yaml-language-server: $schema=../../../schemas/lookup.schema.json
title: Labels of the rows of each breakdown
description: >
  Each key is a kind of breakdown, then what the row stands for. A span of years or of LTVs with no end is open. The last
  span of years ends where the reported average life puts it.
source: Covered Bond Label, Harmonised Transparency Template
basis: interpreted
note: The mapping comes from descriptions and excerpts of the template, and has not met a real workbook.
gives: text
lookup:
  composition mortgages: mortgage.*
  composition public_sector: public sector.*
  composition shipping: shipping.*
  composition substitute: substitute.*
  composition other: other
  years 0-1: 0 1 y.*
  years 1-2: 1 2 y.*
  years 2-3: 2 3 y.*
  years 3-4: 3 4 y.*
  years 4-5: 4 5 y.*
  years 5-10: 5 10 y.*
  years 10-: 10 y.*
  interest fixed: fixed.*
  interest floating: floating.*
  interest other: other
  property residential: residential
  property commercial: commercial
  property other: other
  ltv 0%-40%: 0 40
  ltv 40%-50%: 40 50
  ltv 50%-60%: 50 60
  ltv 60%-70%: 60 70
  ltv 70%-80%: 70 80
  ltv 80%-90%: 80 90
  ltv 90%-100%: 90 100
  ltv 100%-: (over )?100
  debtor sovereign: sovereigns?
  debtor regional: regional.*
  debtor municipal: local.*
  debtor company: others?
