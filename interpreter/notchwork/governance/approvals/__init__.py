"""Four eyes: signed statements, and whether they add up to an approval."""
