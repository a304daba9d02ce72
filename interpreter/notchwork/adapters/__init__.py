"""Readers of other people's formats: loan tapes, the transparency template and central bank series."""
