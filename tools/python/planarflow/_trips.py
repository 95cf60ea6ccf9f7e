"""What the questions about a trip table return."""

import math
from functools import cached_property
from typing import Any, NamedTuple

from geopandas import GeoDataFrame

from planarflow._results import Amount, Result, amount


class Bounds(NamedTuple):
    """The true value lies between the two. Both are infinite if nothing binds."""

    at_least: float
    at_most: float


def _real(number: Any) -> float:
    return math.inf if number is None else float(number)


def bounds_in(values: dict[str, Any]) -> Bounds:
    return Bounds(_real(values["at_least"]), _real(values["at_most"]))


class Reserve(Result):
    """How much of a trip table fits at once, proved at both ends."""

    _question = "reserve"

    @property
    def multiplier(self) -> Bounds:
        """The greatest factor on all trips with which they fit at once."""
        return bounds_in(self.report["multiplier"])

    @property
    def served(self) -> Bounds:
        """The most trips that fit at once, with no pair above its own."""
        return bounds_in(self.report["served"])

    @property
    def trips_without_route(self) -> Amount:
        """They are left out of the other figures."""
        return amount(str(self.report["trips_without_route"]))

    @property
    def equilibrium_multiplier(self) -> float | None:
        """An estimate of what fits when drivers choose. None without routing="equilibrium"."""
        key = "equilibrium_multiplier"
        return _real(self.report[key]) if key in self.report else None

    @cached_property
    def loads(self) -> GeoDataFrame:
        """Each open direction of an edge, with its load at the multiplier and its price."""
        return self._layer("loads")

    @cached_property
    def bottlenecks(self) -> GeoDataFrame:
        """The edges and junctions that bind, by the number of their bottleneck."""
        return self._layer("bottlenecks")

    @cached_property
    def held_back(self) -> GeoDataFrame:
        """The pairs that each bottleneck holds back, and without a number those with no route."""
        return self._layer("held_back")


class Assignment(Result):
    """Wardrop's equilibrium."""

    _question = "assign"

    @property
    def objective(self) -> float:
        """Beckmann's, in the input's unit of time."""
        return float(self.report["objective"])

    @property
    def gap(self) -> float:
        """The relative gap that was reached."""
        return float(self.report["gap"])

    @cached_property
    def flows(self) -> GeoDataFrame:
        """Each open direction of an edge, with its flow and its time."""
        return self._layer("assignment")
