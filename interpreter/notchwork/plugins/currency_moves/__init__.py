"""The extreme moves of currencies, from their history."""
