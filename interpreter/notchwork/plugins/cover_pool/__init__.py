"""The expected loss of bonds that a cover pool must repay, and the overcollateralisation that contains it."""
