"""Headroom: for each input, the nearest values that move a rating up and down, with the rest held fixed."""
