"""From what users give for the people to the value of the library's option."""

import os
from collections.abc import Mapping
from typing import Any, TypedDict

import geopandas
import pandas

from planarflow import _core
from planarflow._errors import Error
from planarflow._tables import frame_table, geometry_of
from planarflow._terminals import in_crs


class People(TypedDict, total=False):
    """Who leaves.

    population: FILE[@FIELD] as on the command line; a GeoDataFrame of points or polygons in any
        CRS; a DataFrame like such a file; or a mapping or Series from nodes' ids to vehicles.
    field: The column or band that counts, where its name does not tell.
    vehicles: In place of a population, so many are spread by the length of the streets.
    people_per_vehicle: For a population that counts people. The default is 1.
    reach: People farther than so many metres from any street are stranded. The default is 500.
    """

    population: Any
    field: str | int
    vehicles: float
    people_per_vehicle: float
    reach: float


def population_value(source: Any, field: str | int | None, crs: str) -> Any:
    """A file with its field, or rows with theirs. None if there is no source."""
    name = "" if field is None else str(field)
    if source is None:
        if name:
            raise Error("field= needs a population. Give one")
        return None
    if isinstance(source, str | bytes | os.PathLike):
        return os.fsencode(source) + (f"@{name}".encode() if name else b"")
    return _table_of(source, crs), name


def _table_of(source: Any, crs: str) -> _core.Table:
    if isinstance(source, Mapping | pandas.Series) and not isinstance(source, geopandas.GeoSeries):
        source = pandas.DataFrame(source.items(), columns=["node", "vehicles"], dtype=object)
    if not isinstance(source, pandas.DataFrame):
        kind = type(source).__name__
        raise TypeError(f"a {kind} is no population. Give a file, a data frame or a mapping")
    if (geometry := geometry_of(source)) is not None:
        source = source.copy()
        source[geometry.name] = in_crs(geometry, crs)
    return frame_table("the population", source, {})[0]
