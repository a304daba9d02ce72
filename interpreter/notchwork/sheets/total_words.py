"""What a total row is called. The patterns serve both `re` and Polars, which a case without files never loads."""

# No place or company in another column is called by these, unlike the Somme.
_SURE_WORD = r"(?:sub|sous|sotto|eind)?tota(?:l|ls|le|li|les|lt|al|ux)|t o t a l|\w*summe|(?:ins)?gesamt\w*|∑"
_WORD = (
    rf"{_SURE_WORD}|sum|sums|summa|suma|somme|somma|soma|razem|ogółem|celkem|spolu|(?:teil)?ergebnis|yhteensä|i alt"
    r"|(?:mind)?összesen|итого|всего|ukupno|skupaj|toplam|σύνολο|合計|合计"
)
_ROWS = r"tenants|leases|properties|assets|buildings|loans|units|companies"
# These count only as the whole label, since a tenant may be All Saints, and an asset the Retail portfolio.
_PHRASE = (
    rf"all(?: (?:{_ROWS}))?|(?:whole |entire )?(?:portfolio|pool)|overall|aggregate|combined|σ"
    r"|group|groupe|gruppe|konzern|consolidated|ensemble|tot|ttl"
)
# Words that add nothing to Total, and so make no name of it.
_FILLER = rf"grand|sub|sous|portfolio|pool|group|all|of|général|general|complessivo|average|{_ROWS}"
_GAP = r"[\W\d_¹²³]"

TOTAL = rf"(?i)(?:^|{_GAP})(?:{_WORD})(?:{_GAP}|$)|^\W*(?:{_PHRASE})\W*$"
TOTAL_ALONE = rf"(?i)^\W*(?:(?:{_FILLER}){_GAP}+)*(?:{_WORD})(?:{_GAP}+(?:{_FILLER}))*{_GAP}*$"
TOTAL_BESIDE_A_NAME = rf"(?i)^\W*(?:grand |sub[ -])?(?:{_SURE_WORD})\W*$"
# Rows that come with a total, and sum nothing.
MEMO = (
    r"(?i)^\W*(?:(?:weighted )?(?:average|avg|mean|median|durchschnitt|moyenne)\W*$|(?:of which|thereof|davon|dont) )"
)
# A total may give the number of rows in place of a name.
COUNT = rf"(?i)^(\d{{1,9}})(?: (?:{_ROWS}))?$"
# A text that says nothing of its row.
NO_ATTRIBUTE = rf"{TOTAL}|^[\W\d]*$|^(?:various|mixed|diverse)$"
