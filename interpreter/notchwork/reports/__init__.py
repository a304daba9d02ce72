"""Results and rules, laid out for people."""
