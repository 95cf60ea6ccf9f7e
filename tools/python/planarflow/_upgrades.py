"""What the question about projects returns."""

from functools import cached_property
from typing import Any

import pandas
from geopandas import GeoDataFrame

from planarflow._results import Amount, Result, amount
from planarflow._trips import Bounds, bounds_in


def _carried(stage: dict[str, Any]) -> Amount | Bounds:
    return amount(str(stage["value"])) if "value" in stage else bounds_in(stage["multiplier"])


class Upgrade(Result):
    """The projects that gain most for a budget. `report` has the bound."""

    _question = "upgrade"

    @property
    def chosen(self) -> list[str]:
        """The names of the projects to build. Without a table of projects, the roads' ids."""
        return list(self.report["projects"])

    @property
    def cost(self) -> Amount:
        """Of those together."""
        return amount(str(self.report["cost"]))

    @property
    def before(self) -> Amount | Bounds:
        """The capacity as it is, or the multiplier of the trips."""
        return _carried(self.report["before"])

    @property
    def after(self) -> Amount | Bounds:
        """The same with the chosen projects."""
        return _carried(self.report["after"])

    @property
    def proved(self) -> bool:
        """Whether no set within the budget is better, and no cheaper one as good."""
        return bool(self.report["proved"])

    @cached_property
    def projects(self) -> GeoDataFrame:
        """The edges that each project changes or adds, and whether it is chosen."""
        return self._layer("projects")

    @cached_property
    def frontier(self) -> pandas.DataFrame:
        """The best set for each cost at which the gain rises."""
        return pandas.DataFrame(self._layer("frontier").drop(columns="geometry"))
