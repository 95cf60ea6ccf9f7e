"""What `simulate` returns. Its layers and fields are those of the command line."""

import os
from functools import cached_property

import pandas
from geopandas import GeoDataFrame

from planarflow._evacuations import Evacuation, with_floats
from planarflow._results import Result


class Simulation(Result):
    """One course that events could take, and no proof. All but `runs` is about the first run."""

    _question = "simulate"

    @property
    def minutes(self) -> float:
        """Until the last of those who get out is safe."""
        return float(self.report["minutes"])

    @property
    def minutes_90(self) -> float:
        """Until nine tenths of them are."""
        return float(self.report["minutes_90"])

    @property
    def safe(self) -> int:
        """The vehicles that get out."""
        return int(self.report["safe"])

    @property
    def caught(self) -> int:
        """Those that a closure or the deadline stops."""
        return int(self.report["caught"])

    @property
    def gridlocked(self) -> int:
        """Those that end in or behind a ring of full roads."""
        return int(self.report["gridlocked"])

    @cached_property
    def best_case(self) -> Evacuation:
        """What `evacuate` proves for the same options."""
        return Evacuation(self._result.basis())

    @cached_property
    def runs(self) -> pandas.DataFrame:
        """The figures for each `seed`."""
        return with_floats(self.report["runs"], ["minutes", "minutes_90"])

    @cached_property
    def curve(self) -> pandas.DataFrame:
        """The `vehicles` that are safe after so many `minutes`."""
        return with_floats(self.report["curve"], ["minutes", "vehicles"])

    @cached_property
    def traffic(self) -> GeoDataFrame:
        """Each street's load and its longest queue, drawn in the direction of travel."""
        return self._layer("traffic")

    @cached_property
    def queues(self) -> GeoDataFrame:
        """The streets of the longest queues, at their longest."""
        return self._layer("queues")

    @cached_property
    def exit_use(self) -> GeoDataFrame:
        """The vehicles at each exit, here and in the best case."""
        return self._layer("exit_use")

    @cached_property
    def not_safe(self) -> GeoDataFrame:
        """Where the others end, and the `reason`."""
        return self._layer("not_safe")

    def write_sumo(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Writes the same scenario for SUMO: NAME.sumocfg, and three files beside it."""
        if not os.fspath(path).lower().endswith(".sumocfg"):
            raise ValueError("the path must end in .sumocfg")
        self.write_layers(path, overwrite=overwrite)
