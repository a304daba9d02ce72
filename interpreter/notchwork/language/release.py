"""The version of Notchwork itself."""

VERSION = "0.1.0"
