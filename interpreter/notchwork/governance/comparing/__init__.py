"""Compare two versions by what they mean, and find which ratings the differences move."""
