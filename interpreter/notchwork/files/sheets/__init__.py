"""Tables of cells from delimited text, workbooks, Parquet, JSON Lines and data frames. This part needs Polars."""
