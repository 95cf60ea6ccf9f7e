"""What `evacuate` and `exits` return. Their layers and fields are those of the command line."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import pandas
from geopandas import GeoDataFrame

from planarflow._results import Amount, Result, amount


class Minutes(NamedTuple):
    """The least time lies between the two."""

    at_least: float
    at_most: float


class Vehicles(NamedTuple):
    """The number lies between the two."""

    at_least: Amount
    at_most: Amount


class Times(NamedTuple):
    """The times of an evacuation, and the vehicles that are left out of them."""

    clearance: Minutes
    clearance_90: Minutes
    stranded: Amount


def times_in(report: Mapping[str, Any]) -> Times:
    everyone, nine_tenths = (
        Minutes(*(float(report[goal][end]) for end in Minutes._fields))
        for goal in ("clearance", "clearance_90")
    )
    return Times(everyone, nine_tenths, amount(str(report["stranded"])))


def with_floats(rows: list[dict[str, Any]], numbers: list[str]) -> pandas.DataFrame:
    return pandas.DataFrame(rows).astype(dict.fromkeys(numbers, float))


class Evacuation(Result):
    """The best case: drivers are perfectly guided, and no queue blocks a junction.

    The loads and times in its layers are those of one schedule that reaches `clearance.at_most`.
    """

    _question = "evacuate"

    @property
    def clearance(self) -> Minutes:
        """Until all are safe who are not stranded. Both ends are verified."""
        return times_in(self.report).clearance

    @property
    def clearance_90(self) -> Minutes:
        """Until nine tenths of them are safe."""
        return times_in(self.report).clearance_90

    @property
    def narrow(self) -> bool:
        """Whether both are within a minute or 2%. If not, a larger budget may close them."""
        return bool(self.report["narrow"])

    @property
    def before(self) -> Times | None:
        """The times without the changes. None if there are none."""
        return times_in(self.report["before"]) if "before" in self.report else None

    @property
    def vehicles(self) -> Amount:
        """All of them, the stranded too."""
        return amount(str(self.report["vehicles"]))

    @property
    def stranded(self) -> Amount:
        """The vehicles with no street near them, no route or no room."""
        return times_in(self.report).stranded

    def _vehicles(self, key: str) -> Vehicles:
        return Vehicles(*(amount(str(self.report[key][end])) for end in Vehicles._fields))

    @property
    def safe(self) -> Vehicles:
        """The most that can reach safety. The times are of those."""
        return self._vehicles("safe")

    @property
    def caught(self) -> Vehicles:
        """The rest, but for the stranded."""
        return self._vehicles("caught")

    @property
    def spare(self) -> Minutes | None:
        """How much later every order could come with nobody caught. None if any delay will do."""
        spare = self.report["spare"]
        return spare and Minutes(*(float(spare[end]) for end in Minutes._fields))

    @cached_property
    def zones(self) -> pandas.DataFrame:
        """Each zone's `vehicles`, those `caught`, its `order_minute` and its last `safe_minute`."""
        numbers = ["vehicles", "caught", "order_minute", "safe_minute"]
        return with_floats(self.report["zones"], numbers)

    @cached_property
    def routes(self) -> GeoDataFrame:
        """The streets that each zone's vehicles take."""
        return self._layer("routes")

    @cached_property
    def caught_places(self) -> GeoDataFrame:
        """The layer `caught`: their homes, and when each is cut off."""
        return self._layer("caught", "a hazard, a deadline or a closure at a minute")

    @cached_property
    def curve(self) -> pandas.DataFrame:
        """The `vehicles` that are safe after so many `minutes`."""
        return with_floats(self.report["curve"], ["minutes", "vehicles"])

    @cached_property
    def sinks(self) -> pandas.DataFrame:
        """The `vehicles` that go to each shelter or exit, and its `room`."""
        return with_floats(self.report["sinks"], ["vehicles", "room"])

    @cached_property
    def pockets(self) -> GeoDataFrame:
        """The areas with the most vehicles for their ways out, worst first."""
        return self._layer("pockets")

    @cached_property
    def pocket_exits(self) -> GeoDataFrame:
        """Their only ways out."""
        return self._layer("pocket_exits")

    @cached_property
    def stranded_places(self) -> GeoDataFrame:
        """The layer `stranded`: where they are, and the `reason`."""
        return self._layer("stranded")

    @cached_property
    def streets(self) -> GeoDataFrame:
        """Each street's load and busy time, drawn in the direction of travel."""
        return self._layer("streets")

    @cached_property
    def homes(self) -> GeoDataFrame:
        """The nodes where vehicles start, and when the last of each is safe."""
        return self._layer("homes")

    @cached_property
    def arrivals(self) -> GeoDataFrame:
        """The nodes where they reach safety."""
        return self._layer("arrivals")

    @cached_property
    def changes(self) -> GeoDataFrame:
        """The edges that were closed, set or given a contraflow."""
        return self._layer("changes", "close or set")


class Exits(Result):
    """The neighbourhoods that hang on a single road."""

    _question = "exits"

    @property
    def nodes_with_one_exit(self) -> int:
        """Those that reach safety, but would not after the loss of one edge."""
        return int(self.report["nodes_with_one_exit"])

    @property
    def vehicles_with_one_exit(self) -> Amount:
        """The vehicles at those nodes."""
        return amount(str(self.report["vehicles_with_one_exit"]))

    @cached_property
    def areas(self) -> GeoDataFrame:
        """One for each such edge that lies behind no other, largest first."""
        return self._layer("areas")

    @cached_property
    def exits(self) -> GeoDataFrame:
        """Those edges."""
        return self._layer("exits")
