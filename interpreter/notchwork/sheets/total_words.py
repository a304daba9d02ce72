"""What a total row is called. The patterns serve both `re` and Polars, which a case without files never loads."""

_WORD = (
    r"(?:sub|sous|sotto)?tota(?:l|ls|le|li|les|lt|al|ux)|subtotaal|sum|sums|summa|suma|somme|somma|soma|razem|celkem"
    r"|\w*summe|(?:ins)?gesamt\w*|(?:teil)?ergebnis|yhteensä|i alt|∑"
)
# These count only as the whole label, since a tenant may be All Saints, and an asset the Retail portfolio.
_PHRASE = (
    r"all(?: (?:tenants|leases|properties|assets|loans|units|companies))?|(?:whole |entire )?(?:portfolio|pool)"
    r"|overall|aggregate|combined|σ"
)
TOTAL = rf"(?i)(?:^|[\W\d_])(?:{_WORD})(?:[\W\d_]|$)|^\W*(?:{_PHRASE})\W*$"
TOTAL_ALONE = rf"(?i)^\W*(?:grand |portfolio |sub[ -])?(?:{_WORD})\W*$"
