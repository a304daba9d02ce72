"""Ways to spoil a good input, for the fuzz tests, and a way to try many such inputs.

NOTCHWORK_FUZZ multiplies the number of trials, and changes the seeds, for a longer run.
"""

import copy
import io
import os
import random
import re
import signal
import traceback
import zipfile
from collections import Counter
from pathlib import Path

from notchwork import NotchworkError

EFFORT = int(os.environ.get("NOTCHWORK_FUZZ", "1"))
SECONDS_FOR_A_TRIAL = 20
ODD_CELLS = ["", " ", "ND1", "ND5", "ND,5", "n/a", "-1", "0", "1e308", "nan", "x", "1,234", "5%", "2025-13", "é", "a"]
ODD_VALUES = [
    "",
    "n/a",
    "[]",
    "{}",
    "[[1]]",
    "{a: 1}",
    "true",
    "-1",
    "0",
    "1e308",
    "x",
    "'a, b'",
    "1,234",
    "5%",
    "null",
    "[a, b]",
    "2025-13-01",
    "a.b",
]
ODD_BITS = [*":-[]{},\"'#&*%\n\t\0 ;|<>=()", "\r", "\ufeff", "é", "\ue000", "  ", "9" * 30]
ODD_PARTS = [None, -1, 0, 2.5, 10**30, "", "x", "9999-12-31", "0001-01-01", [], {}, [[]], ["x"], {"x": None}, True]


def mangled(text, draw):
    """One or two slips: a value replaced, a word swapped, a line lost or doubled, a stray character, or a cut."""
    for _ in range(draw.choice([1, 1, 2])):
        lines, at = text.split("\n"), draw.randrange(len(text) + 1)
        line = draw.randrange(len(lines))
        values, words = (
            list(re.finditer(r"(?<=[:,;] )[^,{}\[\]\n]+|(?<=[,;])[^,;\n]+", text)),
            list(re.finditer(r"\w+", text)),
        )
        kind = draw.choice(["value"] * 4 + ["word"] * 3 + ["lose", "double", "bit", "cut"])
        if kind in ("value", "word") and (spots := values if kind == "value" else words):
            spot = draw.choice(spots)
            text = (
                text[: spot.start()]
                + (draw.choice(ODD_VALUES) if kind == "value" else draw.choice(words)[0])
                + text[spot.end() :]
            )
        elif kind in ("lose", "double"):
            text = "\n".join(lines[:line] + lines[line : line + 1] * 2 * (kind == "double") + lines[line + 1 :])
        else:
            text = text[:at] + (draw.choice(ODD_BITS) + text[at:] if kind == "bit" else "")
    return text


def slipped(rows, draw, odd=ODD_CELLS):
    """One or two slips: a cell replaced or copied from elsewhere, or a row doubled, cut short or overwritten."""
    rows = [list(row) for row in rows]
    for _ in range(draw.choice([1, 1, 2])):
        row, kind = draw.choice(rows), draw.choice(["odd"] * 4 + ["copy"] * 2 + ["double", "short", "fill"])
        at = draw.randrange(len(row))
        if kind in ("odd", "copy"):
            row[at] = draw.choice(odd if kind == "odd" else draw.choice(rows))
        elif kind == "double":
            rows.append(list(row))
        else:
            row[:] = row[: at + 1] if kind == "short" else [draw.choice(odd)] * len(row)
    return rows


def altered(document, draw, odd=ODD_PARTS):
    """A copy of nested data, with one part replaced, lost, doubled or renamed."""
    part = document = copy.deepcopy(document)
    while True:
        key = draw.choice(list(part)) if isinstance(part, dict) else draw.randrange(len(part))
        if not (part[key] and isinstance(part[key], dict | list)) or draw.random() < 0.25:
            break
        part = part[key]
    kind = draw.choice(["replace"] * 4 + ["lose", "other"])
    if kind == "replace":
        part[key] = copy.deepcopy(draw.choice(odd))
    elif kind == "lose":
        del part[key]
    elif isinstance(part, list):
        part.append(part[key])
    else:
        part[draw.choice(ODD_VALUES)] = part.pop(key)
    return document


def damaged(content, draw):
    """One byte is changed, and now and then the rest is lost."""
    at = draw.randrange(len(content))
    return content[:at] + bytes([draw.randrange(256)]) + content[at + 1 :] * (draw.random() < 0.9)


def zip_of(members):
    """`members` are pairs of a name and its content."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members:
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return content.getvalue()


class Hang(BaseException):
    """No reader may take it for a fault of its file."""


def _hang(*_):
    raise Hang


def fuzz(trials, spoil, read):
    """Read what `spoil(draw)` makes, many times. It fails with one example of each crash or hang.

    Some inputs must be read, or the trials would show little. `read` returns False for a refusal that raises nothing.
    """
    draw, outcomes, crashes = random.Random(EFFORT), Counter(), {}
    signal.signal(signal.SIGVTALRM, _hang)
    for done in range(trials * EFFORT + 40):
        if done >= trials * EFFORT and outcomes["read"]:  # a short run goes on until one input is read
            break
        spoilt = spoil(draw)
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_A_TRIAL)
        try:
            outcomes["refused" if read(spoilt) is False else "read"] += 1
        except NotchworkError as error:
            assert error.findings
            assert all(finding.message for finding in error.findings)
            outcomes["refused"] += 1
        except (Exception, Hang) as error:
            frames = traceback.extract_tb(error.__traceback__)
            own = [frame for frame in frames if "notchwork" in frame.filename][-3:] or frames[-1:]
            where = " > ".join(f"{Path(frame.filename).name}:{frame.lineno}" for frame in own)
            crashes.setdefault(where, f"{error!r:.200} at {where}, on {spoilt!r:.700}")
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    assert not crashes, "\n".join(crashes.values())
    assert outcomes["read"], "every input was refused"
