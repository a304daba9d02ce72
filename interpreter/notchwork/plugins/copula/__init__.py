"""A multi-factor Gaussian copula of default times."""
