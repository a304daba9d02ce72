"""`probe`: search the rules for inversions, and for slips that improve a rating in silence."""
