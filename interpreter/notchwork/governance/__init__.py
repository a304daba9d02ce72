"""Check, publish, compare and audit versions."""
