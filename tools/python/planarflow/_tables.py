"""Data frames and other columns as the text tables that the library's readers take."""

import json
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from typing import Any

import geopandas
import numpy
import pandas
import shapely

from planarflow import _core


def frame_table(
    name: str, frame: pandas.DataFrame, options: Mapping[str, Any]
) -> tuple[_core.Table, Any]:
    """With the named levels of its index and its active geometry. Also gives the latter's CRS."""
    columns = [(str(name), frame.index.get_level_values(name)) for name in _index_fields(frame)]
    columns += [(str(name), cells) for name, cells in frame.items() if cells.dtype != "geometry"]
    geometry = geometry_of(frame)
    if geometry is not None:
        columns.append(("geometry", geometry))
    return table(name, frame.index, columns, options), None if geometry is None else geometry.crs


def trips_table(trips: Any) -> _core.Table:
    """A frame whose index and columns name the same zones is square. Any other is like a file."""
    if isinstance(trips, Mapping | pandas.Series):
        rows = [(*pair, amount) for pair, amount in trips.items() if isinstance(pair, tuple)]
        if len(rows) < len(trips):
            raise TypeError("the keys of trips are pairs, such as (origin, destination)")
        trips = pandas.DataFrame(rows, columns=["origin", "destination", "trips"], dtype=object)
    if not isinstance(trips, pandas.DataFrame):
        kind = type(trips).__name__
        raise TypeError(f"a {kind} is no trip table. Give a file, a data frame or a mapping")
    zones = [cell_text(name) for name in trips.columns]
    if not zones or zones[0] not in set(map(cell_text, trips.index)):
        return frame_table("the trips", trips, {})[0]
    cells = [(cell_text(zone), column) for zone, column in trips.items()]
    return table("the trips", trips.index, [("", trips.index), *cells], {})


def projects_table(projects: Any, crs: str) -> _core.Table:
    """With its lines in the network's CRS."""
    if not isinstance(projects, pandas.DataFrame):
        kind = type(projects).__name__
        raise TypeError(f"a {kind} is no table of projects. Give a file or a data frame")
    if crs and isinstance(projects, geopandas.GeoDataFrame) and projects.crs:
        projects = projects.to_crs(crs)
    return frame_table("the projects", projects, {})[0]


def geometry_of(frame: pandas.DataFrame) -> geopandas.GeoSeries | None:
    if isinstance(frame, geopandas.GeoDataFrame) and frame.active_geometry_name is not None:
        return frame.geometry
    if "geometry" in frame.columns and frame["geometry"].dtype == "geometry":
        return geopandas.GeoSeries(frame["geometry"])
    return None


def _index_fields(frame: pandas.DataFrame) -> list[Any]:
    return [name for name in frame.index.names if name is not None and name not in frame.columns]


def _is_nested(cell: Any) -> bool:
    """Whether it is tags or rules, as Arrow gives a map or a list of structures."""
    if isinstance(cell, list | numpy.ndarray):
        return any(isinstance(item, dict | tuple) for item in cell)
    return isinstance(cell, dict)


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, numpy.ndarray | numpy.generic) else cell_text(value)


def cell_text(cell: Any, mark: str = ".") -> str:
    if isinstance(cell, str):
        return str(cell) if cell.isascii() else cell.encode(errors="backslashreplace").decode()
    if isinstance(cell, shapely.Geometry):
        return str(cell.wkb_hex)
    if cell is None or cell is pandas.NA:
        return ""
    if isinstance(cell, float | numpy.floating | Decimal):
        # One missing value turns a column of ids or lanes into floats.
        return "" if cell != cell else str(cell).removesuffix(".0").replace(".", mark)
    if _is_nested(cell):
        return json.dumps(cell, default=_plain, ensure_ascii=False)
    if isinstance(cell, list | set | frozenset | numpy.ndarray):
        return str([cell_text(item) for item in (sorted(cell) if isinstance(cell, Set) else cell)])
    return str(cell)


def _cells(column: Any) -> Any:
    # Iterating a Series would widen a float32 of 0.1 to 0.10000000149.
    is_narrow = isinstance(column, pandas.Series) and column.dtype == "float32"
    return column.to_numpy() if is_narrow else column


def table(
    name: str,
    row_ids: Iterable[Any],
    columns: Sequence[tuple[str, Any]],
    options: Mapping[str, Any],
) -> _core.Table:
    mark = "," if options.get("decimal_mark") == "comma" else "."
    texts = [
        (column, [cell_text(list(c) if isinstance(c, tuple) else c, mark) for c in _cells(values)])
        for column, values in columns
    ]
    return _core.Table(name, [cell_text(row) for row in row_ids], texts)
