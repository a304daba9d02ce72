"""The form for a case: what it holds, how it is drawn from a rulebook, and how it is read back."""
