"""The yearly cash flows of a let property and its debt. Arrays have a row for each year and a column for each path."""
