"""Where a scored value lies among the bands of its table."""

import math
from dataclasses import dataclass
from itertools import groupby

from notchwork.engine.run import Run
from notchwork.language.intervals import Interval
from notchwork.language.tables import BandAxis, IndexedTable
from notchwork.reports.scorecard import Line

_MOST_SEGMENTS = 8


@dataclass(frozen=True)
class Segment:
    """`start` is the boundary at its left edge. The case's own segment has a `position` across it, from 0 to 1."""

    result: str
    meaning: str
    start: str = ""
    position: float | None = None


def table_read(run: Run, line: Line) -> tuple[IndexedTable, int, float] | None:
    """The table that scored the line, the cell that it read, and the figure that it was asked about."""
    for read in run.get(line.name).table_reads if line.cell else ():
        table, keys = read.table, [cell.key for cell in read.table.cells]
        if line.cell and table.name == line.cell.table and isinstance(table, IndexedTable) and read.arguments:
            at = int(read.cells[0][0][0])
            if keys[at] == line.cell.cell:
                return table, at, float(read.arguments[0][0].data[0])
    return None


def strip_of(run: Run, line: Line) -> list[Segment]:
    """A long table is cut to the bands around the case's."""
    if not (found := table_read(run, line)) or len(found[0].axes) != 1:
        return []
    table, own, value = found
    axis = table.axes[0]
    if isinstance(axis, BandAxis):
        # Neighbours with one result, such as a band and the point at its end, are drawn as one.
        runs = [list(run) for _, run in groupby(range(len(table.cells)), key=lambda at: table.cells[at].shown())]
        bands = [Interval(axis.intervals[run[0]].start, axis.intervals[run[-1]].end) for run in runs]
        own = next(at for at, run in enumerate(runs) if own in run)
        segments = [
            Segment(
                table.cells[run[0]].shown(),
                str(band),
                str(band.start) * bool(at),
                _position(band, value) if at == own else None,
            )
            for at, (run, band) in enumerate(zip(runs, bands, strict=True))
        ]
    else:
        results = list(dict.fromkeys(cell.shown() for cell in table.cells))
        own = results.index(table.cells[own].shown())
        references = ["; ".join(cell.key for cell in table.cells if cell.shown() == result) for result in results]
        segments = [Segment(each, references[at], "", 0.5 if at == own else None) for at, each in enumerate(results)]
    first = max(min(own - _MOST_SEGMENTS // 2, len(segments) - _MOST_SEGMENTS), 0)
    return segments[first : first + _MOST_SEGMENTS]


def _position(band: Interval, value: float) -> float:
    low, high = band.start.value, band.end.value
    if math.isfinite(high - low) and high > low:
        return min(max((value - low) / (high - low), 0.0), 1.0)
    # An open band has no width to measure against, so only a value on its edge is placed exactly.
    return 0.5 if low == high else 0.0 if math.isclose(value, low) else 1.0 if math.isclose(value, high) else 0.5
