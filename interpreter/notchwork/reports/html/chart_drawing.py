"""Draw a chart as SVG. Series differ by dash, marker or hatching as well as by colour."""

import base64
import io
import re
import textwrap
import threading
import warnings
from dataclasses import dataclass, replace
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from notchwork.language.types import ValueType
from notchwork.reports.html.chart_data import ChartData, Series
from notchwork.reports.wording import Wording, spaced

_COLOURS = ("#1d4e79", "#c2661a", "#2f7f6f", "#8a4a8f", "#6b7280", "#a32f3b")
_DASHES = ("-", "--", "-.", ":")
_MARKERS = "os^DvP"
_HATCHES = ("", "////", "....", "xxxx", "\\\\\\\\", "----")
_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "notchwork",
    "text.parse_math": False,  # a name with dollar signs is no formula
    "font.family": "sans-serif",
    "font.sans-serif": ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"],
    "font.size": 8,
    "hatch.linewidth": 0.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#8b95a1",
    "axes.axisbelow": True,
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.color", "ytick.color"], "#39434f"),
}
_MOST_LISTED, _PANELS_ACROSS = 40, 3
# In inches, at which a chart is also printed.
_WIDE, _NARROW, _HEIGHT = 7.2, 3.5, 2.1
_LETTERS_PER_INCH = 15
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
# Matplotlib's settings are global, and the workbench draws from several threads.
_drawing = threading.Lock()


@dataclass(frozen=True)
class Chart:
    """`headers` and `rows` give the same figures as a table, where they are few. `height` is in inches."""

    data: ChartData
    image: str
    is_narrow: bool
    height: float
    headers: list[str]
    rows: list[list[str]]


def draw(data: ChartData, wording: Wording) -> Chart:
    content, is_narrow = io.BytesIO(), _is_narrow(data)
    with _drawing, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the browser sets the text, with its own fonts
        figure = Figure(figsize=(_NARROW if is_narrow else _WIDE, _HEIGHT), layout="constrained")
        if data.panels:
            handles = _plot_panels(figure, data, wording)
        else:
            handles = _plot(figure.subplots(), data, wording, figure.get_figwidth())
        _add_legend(figure, handles)
        figure.savefig(content, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"]))
    image = "data:image/svg+xml;base64," + base64.b64encode(content.getvalue()).decode()
    return Chart(data, image, is_narrow, figure.get_figheight(), *_figures(data, wording))


def _is_labelled(data: ChartData) -> bool:
    return data.kind == "bar" or data.x.type.kind not in ("number", "date")


def _is_narrow(data: ChartData) -> bool:
    """Whether half the page's width is enough."""
    places = {x for series in data.series for x in series.x} if _is_labelled(data) else set()
    return not data.panels and len(data.series) <= 4 and len(places) * len(data.series) <= 9


def _figures(data: ChartData, wording: Wording) -> tuple[list[str], list[list[str]]]:
    places = list(dict.fromkeys(x for series in data.series for x in series.x))
    columns = [dict(zip(series.x, series.y, strict=True)) for series in data.series]
    if len(places) > _MOST_LISTED or any(len(set(series.x)) < len(series.x) for series in data.series):
        return [], []
    types = [data.measures[series.measure].type for series in data.series]
    rows = [
        [
            wording.of_rule(data.x, x),
            *(wording.value(kind, column.get(x)) for kind, column in zip(types, columns, strict=True)),
        ]
        for x in places
    ]
    return [data.x.label, *(series.label for series in data.series)], rows


def _short(text: str, width: int) -> str:
    text = spaced(_NOT_XML.sub(" ", text))
    return text if len(text) <= width else text[: width - 1] + "…"


def _plot_panels(figure: Figure, data: ChartData, wording: Wording) -> dict[str, Any]:
    across = min(len(data.panels), _PANELS_ACROSS) if len(data.panels) != 4 else 2
    down = -(-len(data.panels) // across)
    figure.set_figheight((_HEIGHT + 0.1) * down)
    handles: dict[str, Any] = {}
    for at, panel in enumerate(data.panels):
        axes = figure.add_subplot(down, across, at + 1)
        own = (series for series in data.series if series.group_label == panel)
        series = [replace(each, group=0, label=data.measures[each.measure].label) for each in own]
        handles |= _plot(axes, replace(data, series=series), wording, _WIDE / across)
        axes.set_title(_short(panel, 40), loc="left", fontweight="bold", fontsize=9)
        axes.set_xlabel("")
    return handles


def _add_legend(figure: Figure, handles: dict[str, Any]) -> None:
    if len(handles) > 1:
        labels = [_short(label, 44) for label in handles]
        letters = int(figure.get_figwidth() * (_LETTERS_PER_INCH + 2))
        columns = max(min(len(labels), letters // (max(map(len, labels)) + 8)), 1)
        figure.set_figheight(figure.get_figheight() + 0.1 + 0.18 * -(-len(labels) // columns))
        figure.legend(
            handles.values(), labels, loc="outside lower center", ncols=columns, frameon=False, handlelength=3
        )


def _plot(axes: Any, data: ChartData, wording: Wording, width: float) -> dict[str, Any]:
    """It returns what the legend shows for each series."""
    y_type, is_labelled = data.measures[0].type, _is_labelled(data)
    places = {x: at for at, x in enumerate(dict.fromkeys(x for series in data.series for x in series.x))}
    levels = y_type.labels[::-1] or tuple(dict.fromkeys(y for s in data.series for y in s.y if isinstance(y, str)))

    def points(series: Series) -> tuple[Any, Any]:
        x = np.array([places[each] for each in series.x] if is_labelled else series.x)
        y = [np.nan if each is None else levels.index(each) if isinstance(each, str) else each for each in series.y]
        heights, order = np.array(y, dtype=float), np.argsort(x, kind="stable")
        return x[order], (np.where(heights > 0, heights, np.nan) if data.log else heights)[order]

    handles = {each.label: _draw_series(axes, data, wording, at, *points(each)) for at, each in enumerate(data.series)}
    if data.kind == "range":
        for group in dict.fromkeys(series.group for series in data.series):
            edges = [points(series) for series in data.series if series.group == group]
            axes.fill_between(*edges[0], edges[-1][1], color=_COLOURS[group % len(_COLOURS)], alpha=0.13, linewidth=0)
    if data.log and any(np.isfinite(points(series)[1]).any() for series in data.series):
        axes.set_yscale("log")
        axes.yaxis.set_minor_locator(NullLocator())
    if data.log and (nil := [each.label for each in data.series if {0} == set(each.y) - {None}]):
        # A logarithmic axis has no place for zero, and a missing line would read as a missing figure.
        text = textwrap.fill(f"Zero: {', '.join(nil)}", int(width * _LETTERS_PER_INCH * 0.6))
        axes.text(0.98, 0.04, text, transform=axes.transAxes, ha="right", size=7)
    _label_axes(axes, data, levels)
    if is_labelled:
        _label_places(axes, [wording.of_rule(data.x, x) for x in places], int(width * _LETTERS_PER_INCH))
    return handles


def _draw_series(axes: Any, data: ChartData, wording: Wording, at: int, x: Any, y: Any) -> Any:
    series, count = data.series[at], len(data.series)
    # A measure keeps its look from panel to panel, even where one lacks another.
    shade = series.group if data.kind == "range" else series.measure if data.panels else at
    colour, marker = _COLOURS[shade % len(_COLOURS)], _MARKERS[shade % len(_MARKERS)]
    dash = _DASHES[shade % len(_DASHES)]
    if data.kind == "bar":
        width, hatch = min(0.8 / count, 0.6), _HATCHES[at % len(_HATCHES)]
        bars = axes.bar(x + (at - (count - 1) / 2) * width, y, width, color=colour, hatch=hatch, edgecolor="white")
        kind = data.measures[series.measure].type
        if len(x) * count <= 16 and kind.kind == "number":
            axes.bar_label(
                bars, ["" if np.isnan(each) else wording.value(kind, float(each)) for each in y], padding=2, size=7
            )
        return bars
    if data.kind == "points":
        return axes.plot(x, y, marker, color=colour, markersize=7)[0]
    if data.kind == "range":
        is_edge = series.measure in (0, len(data.measures) - 1)
        dash = "-" if not is_edge else ":" if series.measure == 0 else "--"
        return axes.plot(x, y, dash, color=colour, linewidth=1 if is_edge else 2)[0]
    if data.kind == "area":
        axes.fill_between(x, y, color=colour, alpha=0.15, linewidth=0)
    marks = {"marker": marker, "markersize": 3, "markevery": max(len(x) // 12, 1)} if count > 1 or len(x) == 1 else {}
    if count > 1 and np.isfinite(y).sum() == 1:
        return axes.plot(x, y, marker, color=colour, markersize=6)[0]
    return axes.plot(x, y, linestyle=dash, color=colour, linewidth=1.6, **marks)[0]


def _tick(kind: ValueType, value: float) -> str:
    return kind.show(float(value), 4) if kind.kind == "number" else ""


def _label_places(axes: Any, places: list[str], letters: int) -> None:
    """Short labels, such as ratings, are turned upright when they would not fit side by side."""
    longest = max(map(len, places))
    is_upright = longest <= 4 and len(places) * (longest + 1) > letters
    most = letters * 2 // 3 if is_upright else letters // 5
    shown = range(0, len(places), -(-len(places) // most))
    width = max(letters // len(shown), 5)
    labels = [textwrap.fill(_short(places[at], width * 3), width, break_long_words=False) for at in shown]
    axes.set_xticks(shown, labels, rotation=90 if is_upright else 0, fontsize=7 if is_upright else 8)
    axes.set_xlim(-0.6, len(places) - 0.4)


def _label_axes(axes: Any, data: ChartData, levels: tuple[str, ...]) -> None:
    x_type, y_type = data.x.type, data.measures[0].type
    axes.grid(axis="y", color="#e3e7ec", linewidth=0.7)
    axes.margins(y=0.1)
    axes.set_xlabel(_short(data.x.label, 90) if x_type.kind != "text" else "")
    if len(data.measures) == 1:
        axes.set_ylabel(textwrap.fill(_short(data.measures[0].label, 60), 30))
    if not _is_labelled(data) and x_type.kind == "number":
        is_whole = all(float(x).is_integer() for series in data.series for x in series.x)
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=is_whole, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: _tick(x_type, value)))
    if levels:
        low, high = axes.dataLim.intervaly
        near = range(max(int(low) - 1, 0), min(int(high) + 2, len(levels)))
        axes.set_yticks(near, [_short(levels[at], 30) for at in near])
    elif y_type.kind == "number":
        if not data.log:
            is_whole = all(y is None or float(y).is_integer() for series in data.series for y in series.y)
            axes.yaxis.set_major_locator(MaxNLocator(6, integer=is_whole, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _tick(y_type, value)))
