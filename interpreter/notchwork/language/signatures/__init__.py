"""Signatures of the bundled plugins. Each module here lists its own in `PLUGINS`."""
