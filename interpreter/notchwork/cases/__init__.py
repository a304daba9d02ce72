"""One case: reading it, binding it to a rulebook, rating it, and its template."""
