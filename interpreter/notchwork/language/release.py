"""The version of Notchwork itself."""

VERSION = "0.2.0.dev0"
