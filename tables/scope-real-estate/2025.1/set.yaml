# yaml-language-server: $schema=../../../schemas/set.schema.json
format: 1
title: Scope's tables for European real estate corporates
status: published
effective: 2025-06-02
change_note: Corrects the 2025 edition; the register of corrections lists each fault. Debt ratings have ceilings
  by rank, count every undrawn facility as a claim, and give a going concern's value to the charged property's lenders
  first. A weak business profile limits the issuer rating, and old years never lift it. A region counts from 5%
  of exposure, a country is one however it is written, a city's standing limits its class, a commercial developer
  keeps the left of Table 2, and a landlord's pipeline counts. New are a second business, the sensitivity to market
  rates, declines and costs by market, subsidiaries as borrowers, entry with the two profiles alone, and plausible
  ranges, cross-checks and directions for the inputs. A landlord's project that lacks its figures is left out with
  a flag, and so is the test of the latest years where rows have no year. A debt class that these corrections rate
  lower needs the decline of its new category, such as market_value_decline_b, and an issuer that falls below investment
  grade needs the figures for recovery.
based_on: scope-real-estate@2025
