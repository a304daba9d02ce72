"""Read versions from folders, validate them and build rulebooks."""
