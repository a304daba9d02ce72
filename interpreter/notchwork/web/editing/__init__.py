"""The authors' pages: drafts, their files, what an edit does, and publishing."""
