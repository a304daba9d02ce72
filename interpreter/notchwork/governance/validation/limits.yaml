# yaml-language-server: $schema=../../../../schemas/limits.schema.json
# All that can move a verdict of `notchwork validate`. A file given with --limits replaces the keys that it has.
# No publisher or regulator gave us these. Each is ours, and stands until an agency's own policy replaces it.

# How a history is read.
default_ratings:
  value: [D, SD]
  basis: interpreted
  note: The usual symbols for a default and a selective default.
withdrawn_ratings:
  value: [NR, WR]
  basis: interpreted
  note: The usual symbols for an obligor that is no longer rated.
withdrawals:
  value: survive
  basis: assumed
  note: It keeps every obligor in the count. It understates default rates where defaults after a withdrawal go unrecorded.
large_move:
  value: 3
  basis: assumed
  note: Three notches are a whole category.

# How the evidence is weighed.
confidence:
  value: 95%
  basis: assumed
  note: A customary level.
correlation:
  value: 5%
  basis: assumed
  note: A modest stand-in, not fitted to your obligors. A higher one excuses more defaults.
fewest_defaults:
  value: 20
  basis: assumed
  note: A round number.
fewest_expected_defaults:
  value: 5
  basis: assumed
  note: The customary rule of thumb for a chi-square test.
fewest_obligors:
  value: 100
  basis: assumed
  note: In a smaller cohort, chance alone moves the shares a long way.
empty_grade:
  value: 0.5
  basis: assumed
  note: The index takes a logarithm, so a count of zero would make it infinite.
fewest_ratings:
  value: 20
  basis: assumed
  note: A round number.

# Alerts. With n/a, the figure is shown and raises no alert.
min_accuracy_ratio:
  value: 0.5
  basis: assumed
  note: Halfway between chance and a perfect ranking.
min_correlated_p:
  value: 1%
  basis: assumed
  note: It is low because every grade is tested, and each may breach by chance.
min_binomial_p:
  value: n/a
  basis: assumed
  note: Defaults come in waves, so a test that takes them as independent alerts too often.
min_chi_square_p:
  value: n/a
  basis: assumed
  note: It takes defaults as independent, and also rejects expected rates that are merely prudent.
max_large_moves:
  value: 10%
  basis: assumed
  note: A round number.
max_stability_index:
  value: 0.25
  basis: assumed
  note: The customary rule of thumb for a large shift.
min_within_one_notch:
  value: 70%
  basis: assumed
  note: A round number.
max_bias:
  value: 0.5
  basis: assumed
  note: Beyond half a notch, the model would fit better if all its ratings were moved.
