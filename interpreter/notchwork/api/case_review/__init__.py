"""Review a case that is being filled in: its rating, what it still needs, and the cells that each remark concerns."""
