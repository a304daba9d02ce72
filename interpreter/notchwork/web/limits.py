"""What one request may ask of the server."""

MB = 2**20
REQUEST_BYTES = 100 * MB
STORE_BYTES = 500 * MB
FILES_PER_REQUEST = 50
FILES_PER_CASE = 200  # in its ZIP archive
FIELDS_PER_FORM = 20_000
HEADROOM_SECONDS = 60
# How much may run at once. More waits its turn, and neither kind holds up the other or any page.
CASES_AT_ONCE, LONG_JOBS_AT_ONCE = 4, 2
JOBS_IN_HAND = 20
# Work in the background stops when no page has asked after it for this long.
UNWATCHED_SECONDS = 600


def stated() -> dict[str, int]:
    return {
        "request_megabytes": REQUEST_BYTES // MB,
        "files_per_request": FILES_PER_REQUEST,
        "held_megabytes": STORE_BYTES // MB,
        "headroom_seconds": HEADROOM_SECONDS,
        "cases_at_once": CASES_AT_ONCE,
        "long_jobs_at_once": LONG_JOBS_AT_ONCE,
    }
