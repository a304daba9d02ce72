# Where the Harmonised Transparency Template keeps each figure. A row is read only if its number and its label both fit.
# Numbers and labels are regular expressions. A label is compared in lower case, with its punctuation turned to spaces.
# `label` marks one row, and `rows` a breakdown with known rows. A breakdown with neither takes the report's own labels.

amounts_in: 1m
tolerance: 1%    # by which a breakdown may miss its total
currency_label: reporting (in )?(domestic )?currency.*

fields:
  country: {number: G.1.1.1, label: country}
  issuer: {number: G.1.1.2, label: (labelled )?issuer.*}
  cut_off_date: {number: 'G.1.1.[45]', label: cut off.*}    # it moved down a row in 2024
  cover_assets: {number: G.3.1.1, label: total cover assets.*}
  bonds: {number: G.3.1.2, label: outstanding covered bonds.*}
  oc: {number: G.3.2.1, label: (oc|over ?collateralisation).*}
  composition:
    number: 'G.3.3.[1-6]'
    rows: {mortgages: mortgage.*, public_sector: public sector.*, shipping: shipping.*, substitute: substitute.*, other: other}
  asset_life: {number: G.3.4.1, label: weighted average life.*}
  asset_maturities:
    number: 'G.3.4.[2-9]'
    # Each key is the span of years. The last span ends where the reported average life puts it.
    rows: &spans {0-1: 0 1 y.*, 1-2: 1 2 y.*, 2-3: 2 3 y.*, 3-4: 3 4 y.*, 4-5: 4 5 y.*, 5-10: 5 10 y.*, 10-: 10 y.*}
  bond_life: {number: G.3.5.1, label: weighted average life.*}
  bond_maturities: {number: 'G.3.5.([2-9]|10)', rows: *spans}
  asset_currencies: {number: 'G.3.6.\d+'}
  bond_currencies: {number: 'G.3.7.\d+'}
  bond_interest:
    number: 'G.3.8.[1-4]'
    rows: &interest {fixed: fixed.*, floating: floating.*, other: other}

  # From M.7.2 on, the first column is residential and the second commercial.
  property_types: {number: 'M.7.1.[1-4]', rows: {residential: residential, commercial: commercial, other: other}}
  mortgage_count: {number: M.7.2.1, label: number of (mortgage )?loans.*}
  mortgage_top_ten: {number: M.7.3.1, label: (10|ten) largest.*}
  mortgage_countries: {number: 'M.7.4.\d+', subtotals: &areas european union.*|european economic area.*|eu|eea|other}
  mortgage_interest: {number: 'M.7.6.[1-3]', rows: *interest}
  mortgage_non_performing: {number: M.7.9.1, label: (npls?|non performing).*}
  # The LTV sections move between editions, so they are found by their labels: first unindexed, then indexed.
  # Each key is the span of LTVs.
  residential_ltv:
    number: 'M.7A.\d+.\d+'
    label: &average_ltv weighted average ltv.*
    rows: &ltv
      0%-40%: 0 40
      40%-50%: 40 50
      50%-60%: 50 60
      60%-70%: 60 70
      70%-80%: 70 80
      80%-90%: 80 90
      90%-100%: 90 100
      100%-: (over )?100
  commercial_ltv: {number: 'M.7B.\d+.\d+', label: *average_ltv, rows: *ltv}

  public_count: {number: PS.8.1.1, label: number of (public sector )?exposures.*}
  public_countries: {number: 'PS.8.4.\d+', subtotals: *areas}
  public_regions: {number: 'PS.8.5.\d+'}
  public_interest: {number: 'PS.8.6.[1-3]', rows: *interest}
  public_debtors:
    number: 'PS.8.8.[1-5]'
    rows: {sovereign: sovereigns?, regional: regional.*, municipal: local.*, company: others?}
  public_non_performing: {number: PS.8.9.1, label: (npls?|non performing).*}
  public_top_ten: {number: PS.8.10.1, label: (10|ten) largest.*}
