"""A cash-flow engine for a granular loan pool that backs tranched notes."""
