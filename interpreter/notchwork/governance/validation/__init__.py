"""`validate`: hold a methodology against the defaults that followed, or against the ratings that were assigned."""
