"""Work for the tests of background jobs. A child process imports it by name."""

import os
import tempfile

from fastapi.responses import PlainTextResponse

from notchwork.language.findings import refusal


def never_ends(note, job):
    """One call that never returns to Python, as a long model does not."""
    scratch = tempfile.mkdtemp()
    note.write_text(f"{os.getpid()} {scratch}")
    job.progress(0.25)
    sum(range(10**15))


def shouts(key, job):
    name, content = job.bench.store.get(key)
    return PlainTextResponse(job.bench.store.put(name, content.upper()), 201)


def refuses(job):
    raise refusal("value", "the soil is chalk")


def dies(job):
    os._exit(9)
