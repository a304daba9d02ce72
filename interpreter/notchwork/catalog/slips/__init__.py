"""Likely slips in rules that load. They stop a draft that adds one from publishing, and never stop a rating."""
