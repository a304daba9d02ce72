"""The rule language: values, tables, formulas and the shape of a rulebook."""
