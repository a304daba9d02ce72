"""The version of Notchwork itself."""

VERSION = "0.2.0"
# Every version that has been released, which a correction may name.
RELEASES = ("0.1.0",)
