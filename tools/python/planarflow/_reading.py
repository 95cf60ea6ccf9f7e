"""Networks from files, data frames, graphs and arrays, through the command line's readers."""

import os
from collections.abc import Mapping
from typing import Any, Unpack

import geopandas
import numpy
import pandas
from numpy.typing import ArrayLike

from planarflow import _core
from planarflow._errors import Error, warn
from planarflow._interrupts import interruptibly
from planarflow._network import Network
from planarflow._options import reading_options
from planarflow._questions import ReadOptions
from planarflow._tables import cell_text, frame_table, table


def read(path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> Network:
    """Reads whatever the command line does: OSM, GIS layers, tables, models, graphs, .pfn."""
    return _read(os.fsencode(path), options)


def from_dataframe(frame: pandas.DataFrame, **options: Unpack[ReadOptions]) -> Network:
    """Reads a GeoDataFrame like a line layer, or a DataFrame like an edge table.

    Where no column has ids, the index stands in.
    """
    if isinstance(frame, geopandas.GeoSeries):
        frame = frame.to_frame("geometry")
    rows, crs = frame_table("the data frame", frame, options)
    return _read(rows, options, crs)


def from_networkx(graph: Any, **options: Unpack[ReadOptions]) -> Network:
    """Reads any NetworkX graph or multigraph, also OSMnx's, like its GraphML.

    A node's id is its str(). Edges need a `capacity` or OpenStreetMap's tags. Nodes may have `x`
    and `y`. Edges without an id are numbered from 0, in the graph's order.
    """
    if len({cell_text(node).strip() for node in graph}) < len(graph):
        raise Error("two nodes look alike as text, such as 1 and '1'. Relabel them", "bad_input")
    places = [(key, [data.get(key) for _, data in graph.nodes(data=True)]) for key in _POSITION]
    edges = list(graph.edges(data=True))
    keys = dict.fromkeys(key for _, _, data in edges for key in data)
    if "osmid" in keys and options.get("id") != "id":
        keys.pop("id", None)  # read_graphml puts the multigraph's key there.
    columns = [(f"end {end + 1}", [cell_text(edge[end]) for edge in edges]) for end in (0, 1)]
    columns += [(str(key), [data.get(key) for _, _, data in edges]) for key in keys]
    nodes = table(
        "the graph's nodes", graph, [(k, v) for k, v in places if set(v) != {None}], options
    )
    rows = table("the graph", range(len(edges)), columns, options)
    return _read(_core.Graph(nodes, rows, graph.is_directed()), options, graph.graph.get("crs"))


def from_arrays(
    source: ArrayLike,
    target: ArrayLike,
    capacity: ArrayLike,
    reverse_capacity: ArrayLike | None = None,
    *,
    positions: ArrayLike | None = None,
    crs: Any = None,
) -> Network:
    """Edge i leads from node `source[i]` to node `target[i]`, and has the id i.

    It is one-way without `reverse_capacity`. Row v of `positions` has the x and y of node v.
    """
    ends = {"source": numpy.asarray(source), "target": numpy.asarray(target)}
    if any(end.ndim != 1 or end.dtype.kind not in "iu" for end in ends.values()):
        raise TypeError("source and target must be flat arrays of integers")
    amounts = {"capacity": capacity, "reverse_capacity": reverse_capacity}
    count = len(ends["source"])
    columns: dict[str, Any] = dict(ends)
    for name, amount in amounts.items():
        if amount is not None:
            columns[name] = numpy.full(count, amount) if numpy.ndim(amount) == 0 else amount
            if not (numpy.asarray(columns[name], dtype=float) >= 0).all():
                raise Error(f"{name} has a negative number or NaN. Use 0 to close", "bad_input")
    if positions is not None:
        points = numpy.asarray(positions, dtype=float)
        if points.ndim != 2 or points.shape[1] != 2:
            raise TypeError("positions must have one row of x and y for each node")
        if not numpy.isfinite(points).all():
            raise Error("positions has a coordinate that is no number", "bad_input")
        for number, end in enumerate(ends.values(), 1):
            if ((end < 0) | (end >= len(points))).any():
                raise Error(f"positions has only the nodes 0 to {len(points) - 1}", "bad_input")
            columns[f"x{number}"], columns[f"y{number}"] = points[end].T
    return _read(table("the arrays", range(count), list(columns.items()), {}), {}, crs)


_POSITION = ("x", "y", "lon", "lat")


def _read(
    source: bytes | _core.Table | _core.Graph, options: Mapping[str, Any], own_crs: Any = None
) -> Network:
    crs = options.get("crs") or own_crs
    chosen = reading_options({**options, "crs": f"EPSG:{crs}" if isinstance(crs, int) else crs})
    dataset = interruptibly(lambda stop: _core.read(source, chosen, stop))
    warn(dataset.warnings())
    return Network(dataset)
