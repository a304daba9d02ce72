"""The parts of the reader of the Harmonised Transparency Template."""
