"""CSV files, workbooks and data frames as typed columns, and their writers. It knows nothing of ratings."""
