"""The pages for compliance: they ask questions of records, and write nothing."""
