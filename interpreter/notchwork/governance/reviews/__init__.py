"""`explain`: why a rating moved between two reviews of a case."""
