"""Many cases: opening a book, cutting it into parts, sharing those out, and the rows of results."""
