"""The workbench: server-rendered pages and a JSON API over the same verbs as the command line."""
