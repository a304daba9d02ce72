"""Cases, books and templates in; results out."""
