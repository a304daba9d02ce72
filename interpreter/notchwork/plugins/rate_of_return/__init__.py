"""The internal rate of return of dated cash flows."""
