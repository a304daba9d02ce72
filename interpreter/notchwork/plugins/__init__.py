"""Stochastic models and cash-flow engines: pure functions that hold no methodology figure."""
