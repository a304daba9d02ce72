"""An audit of a folder of records, from the command line's start to its end."""

import json
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

from harness import Measure, run_notchwork

import notchwork
from notchwork.catalog.contents import digest_of

RECORDS = 10_000
RATED = 50
REVIEWS_OF_A_CASE = 2
QUERIES = {
    "`audit`": [],
    "`audit --live`": ["--live"],
    "`audit --table --band`": ["--table", "capitalisation", "--band", "40% < x <= 45%"],
}


def write_records(folder, count):
    """Fifty real ratings, each copied under other ids and dates, since rating them all would take minutes."""
    models = []
    for number in range(RATED):
        notchwork.rate("example:reic-offices", inputs={"debt_to_gav": f"{20 + number}%"}, record=folder / "0.json")
        models.append(json.loads((folder / "0.json").read_text()))
    start = datetime(2025, 1, 1, tzinfo=UTC)
    for number in range(count):
        record = {key: value for key, value in models[number % RATED].items() if key != "record_digest"}
        case_id = f"id: R{number % (count // REVIEWS_OF_A_CASE)}\n"
        record["case"] = record["case"] | {"text": case_id + record["case"]["text"]}
        record["created"] = (start + timedelta(days=number * 700 // count)).isoformat()
        text = json.dumps({**record, "record_digest": digest_of(record)}, indent=1)
        (folder / f"{number}.json").write_text(text)


def run(scale):
    count = RECORDS * scale
    with tempfile.TemporaryDirectory() as name:
        write_records(Path(name), count)
        size = sum(path.stat().st_size for path in Path(name).iterdir()) / 2**30
        for title, query in QUERIES.items():
            seconds, peak = run_notchwork("audit", name, *query)
            work = f"{title} on {count:,} records of single cases, {size:.1f} GB"
            yield Measure(work, f"{seconds:.1f} s, {peak:.0f} MB", "under 10 s", seconds < 10)
