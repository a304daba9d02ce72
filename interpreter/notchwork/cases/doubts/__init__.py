"""Doubts: signs that an input is probably wrong. A doubt never moves a rating, and never refuses a case."""
