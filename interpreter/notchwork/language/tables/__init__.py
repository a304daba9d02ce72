"""The table kinds."""

from notchwork.language.tables.axes import Axis, BandAxis, LabelAxis, PointAxis
from notchwork.language.tables.base import Cell, Parameters, Reading, ScaleTable, Table
from notchwork.language.tables.indexed import IndexedTable
from notchwork.language.tables.weights import WeightItem, Weights

__all__ = [
    "Axis",
    "BandAxis",
    "Cell",
    "IndexedTable",
    "LabelAxis",
    "Parameters",
    "PointAxis",
    "Reading",
    "ScaleTable",
    "Table",
    "WeightItem",
    "Weights",
]
