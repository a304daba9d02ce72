"""What signatures are called. It imports nothing, since every rating needs these names and few need OpenSSH."""

SIGNATURE_SUFFIX = ".sig"
# A record's next signature waits under a hidden name with this ending, while the record is being replaced.
WAITING_SUFFIX = f".next{SIGNATURE_SUFFIX}"
