"""Evaluate a rulebook over columns, and explain what each case drew on."""
