# yaml-language-server: $schema=../../../schemas/parameters.schema.json
title: Limits of our own checks on the inputs
source: §2 and §3
basis: interpreted
note: A check of our own on the inputs. It changes no score.
parameters:
  portfolio_mismatch: {value: 5%, label: Difference between the listed properties and the gross asset value that is doubted}
  least_rated_rent: {value: 50%, label: Share of rent with a rating below which the average is flagged}
  most_commercial_share: {value: 50%, label: Commercial share of value or rent above which residential is doubted}
  least_likely_vacancy: {value: 0.3%, label: 'Least likely vacancy, other than none'}
  least_likely_share: {value: 1%, label: 'Least likely debt ratio, discount or share of the largest asset'}
  least_likely_tenant_share: {value: 0.5%, label: Least likely share of the largest commercial tenant}
  least_largest_building: {value: 25m, label: Least likely value of the largest asset in a very granular commercial portfolio}
  least_largest_block: {value: 5m, label: Least likely value of the largest asset in a very granular residential portfolio}
  very_large_gav: {value: 40bn, label: Gross asset value from which the largest asset's value is checked}
  most_likely_building: {value: 10bn, label: Highest likely value of one asset}
  little_leverage: {value: 0.5x, label: Net debt to EBITDA below which cash must all but match the debt}
  usual_yield: {value: 4%, label: EBITDA to asset value with which cash or rent is estimated}
  most_likely_cash: {value: 30%, label: Highest likely share of cash in the assets where only ratios are given}
  most_unexplained_repayment: {value: 10%, label: Share of a loan that may be repaid over the years with no source shown}
  least_traded_share: {value: 3%, label: 'Unexplained change in net debt, to the asset value, that suggests a purchase or sale'}
  least_balloon: {value: 2x, label: 'Last principal, to the larger of income and interest, above which it looks like a balloon'}
