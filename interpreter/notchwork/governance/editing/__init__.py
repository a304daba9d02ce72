"""Edit the files of a draft in place: as grids or as text, changing only the lines that must change."""
