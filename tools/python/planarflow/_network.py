import itertools
import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Literal, NamedTuple, Unpack, overload

import geopandas
import numpy
import pandas
from numpy.typing import NDArray

from planarflow import _core
from planarflow._errors import Error, warn
from planarflow._evacuations import Evacuation, Exits
from planarflow._interrupts import interruptibly
from planarflow._many import (
    Clearance,
    EvacuationJob,
    Job,
    MatrixJob,
    Outcome,
    Pair,
    SweepJob,
    batches,
    square_frame,
    telling_doubts,
)
from planarflow._population import People, PeopleAndChanges, changes_among, place
from planarflow._results import Answer, Overview, Ranking, Result
from planarflow._terminals import (
    Changes,
    Number,
    Spec,
    Terminal,
    Turns,
    amount_specs,
    change_specs,
    side_specs,
    zone_specs,
)

# A batch sets up its own workspaces, so it should be long. On a cluster it should also be only a
# small share of the whole.
PAIRS_PER_LOCAL_BATCH = 65_536
PAIRS_PER_TASK = 256
SCENARIOS_PER_TASK = 8

BUDGET_MEGABYTES = 1024


class Embedding(NamedTuple):
    """Dart 2e runs along edge e and dart 2e + 1 against it. Node v is `Network.node_ids[v]`.

    A planarization adds a node for each crossing, and its edges are the pieces.
    """

    heads: NDArray[numpy.int32]  #: Of each dart.
    rotations: NDArray[numpy.int32]  #: The darts, by their tails, counter-clockwise at each.
    left_faces: NDArray[numpy.int32]  #: Of each dart; -1 where the embedding leaves it out.
    is_plane: bool


class Network:
    """A network with its geometry, names and places, from `read` or one of the `from_` functions.

    It never changes, and threads may share it. Its work releases the GIL.

    A *terminal* is text as on the command line, such as "Vaduz" or "node:a"; a node's id as
    an integer; a Shapely point or polygon in the network's CRS; a GeoSeries or GeoDataFrame in any;
    a `Limited`; or a list or array of these.
    """

    def __init__(self, dataset: _core.Dataset) -> None:
        self._dataset = dataset

    def __repr__(self) -> str:
        nodes, edges = self._dataset.node_count(), self._dataset.edge_count()
        return f"<Network of {nodes} nodes and {edges} edges from {self._dataset.input()!r}>"

    def __reduce__(self) -> tuple[Any, ...]:
        with tempfile.TemporaryDirectory() as folder:
            (file,) = self.convert(Path(folder, "network.pfn"))
            return _unpickle, (Path(file).read_bytes(), self._dataset.input())

    @property
    def crs(self) -> str | None:
        """An authority's code or WKT."""
        return self._dataset.crs() or None

    @property
    def unit(self) -> str:
        """Such as veh/h. Empty if the input has none."""
        return self._dataset.unit

    @cached_property
    def node_ids(self) -> list[str]:
        """The input's id of each node. The parts of a diamond crossing or a zone share one."""
        return self._dataset.node_ids()

    @cached_property
    def edge_ids(self) -> list[str]:
        """The id of each edge's way, line or row, which junctions may have cut into several."""
        return self._dataset.edge_ids()

    def solve(
        self,
        from_: Terminal = None,
        to: Terminal = None,
        *,
        junctions: Mapping[Terminal, Number] | None = None,
        demand: float | None = None,
        routes: bool = False,
        cut: Literal["source", "sink"] = "source",
        solver: str = "auto",
        turns: Turns = "obey",
        bounds: bool = False,
        lane_range: bool = False,
        **changes: Unpack[Changes],
    ) -> Answer:
        """How much can get from here to there, and where is the bottleneck?

        from_, to: Terminals. A DIMACS file has its own.
        junctions: The most that may pass each of these nodes.
        demand: Gives `hours`, the least time that so many vehicles need.
        routes: Finds the shortest maximum flow, and splits it into routes.
        cut: The side whose nearest minimum cut is reported.
        solver: NAME[:option=value,...], from `solvers()`.
        turns: Whether turn restrictions and the angles at switches hold.
        bounds: Adds the values of the planar part and the planarization, as `report["bounds"]`.
        lane_range: Adds the values with a lane more and fewer wherever their number is assumed,
            and the roads worth checking, as `report["lane_range"]`.
        close, set, contraflow: What if; see `Changes`.
        """
        specs = self._specs(from_, to, junctions, changes)
        question = _core.Question(*specs, demand, routes, cut, solver, turns)
        question.bounds = bounds
        question.lane_range = lane_range
        answer = Answer(interruptibly(partial(_core.solve, self._dataset, question)))
        self._warn_about(answer)
        return answer

    def critical(
        self,
        from_: Terminal = None,
        to: Terminal = None,
        *,
        junctions: Mapping[Terminal, Number] | None = None,
        solver: str = "auto",
        turns: Turns = "obey",
        lane_range: bool = False,
        **changes: Unpack[Changes],
    ) -> Ranking:
        """Which roads cost most when lost, or gain most when widened? Options are as in `solve`."""
        specs = self._specs(from_, to, junctions, changes)
        question = _core.Question(*specs, None, False, "source", solver, turns)
        question.lane_range = lane_range
        ranking = Ranking(interruptibly(partial(_core.critical, self._dataset, question)))
        self._warn_about(ranking.answer)
        return ranking

    @overload
    def matrix(
        self,
        zones: Mapping[Any, Terminal] | geopandas.GeoDataFrame | None = None,
        pairs: Iterable[tuple[Any, Any]] | None = None,
        *,
        square: Literal[False] = False,
        junctions: Mapping[Terminal, Number] | None = None,
        solver: str = "auto",
        turns: Turns = "obey",
        threads: int = 0,
        client: Any = None,
        **changes: Unpack[Changes],
    ) -> Iterator[Pair]: ...

    @overload
    def matrix(
        self,
        zones: Mapping[Any, Terminal] | geopandas.GeoDataFrame,
        *,
        square: Literal[True],
        junctions: Mapping[Terminal, Number] | None = None,
        solver: str = "auto",
        turns: Turns = "obey",
        threads: int = 0,
        client: Any = None,
        **changes: Unpack[Changes],
    ) -> pandas.DataFrame: ...

    def matrix(
        self,
        zones: Mapping[Any, Terminal] | geopandas.GeoDataFrame | None = None,
        pairs: Iterable[tuple[Any, Any]] | None = None,
        *,
        square: bool = False,
        junctions: Mapping[Terminal, Number] | None = None,
        solver: str = "auto",
        turns: Turns = "obey",
        threads: int = 0,
        client: Any = None,
        **changes: Unpack[Changes],
    ) -> Iterator[Pair] | pandas.DataFrame:
        """The capacities of many pairs, as they come and in order. A bad pair stops nothing.

        zones: Terminals by name, or geometries named by their index.
        pairs: Zones' names or terminals, or a DataFrame with the columns `from` and `to`. By
            default each zone to each other. Each end is one text, or ids, or geometries.
            Nodes that both ends select, as on a common border, count for neither.
        square: Gives a DataFrame with a row from each zone and a column to each. The diagonal is
            missing, and so are the pairs that failed, which are in its `attrs["failed"]`.
        junctions, close, set, contraflow: As in `solve`, for all pairs.
        threads: 0 is one for each core.
        client: A Dask `distributed.Client`, whose workers then do the work.
        """
        if zones is None and pairs is None:
            raise Error("give zones, pairs or both")
        if square and pairs is not None:
            raise Error("a square has zones as its rows and columns. Leave out the pairs")
        if isinstance(pairs, pandas.DataFrame):
            pairs = zip(pairs["from"], pairs["to"], strict=True)
        named = {} if zones is None else zone_specs(zones, self._dataset.crs())
        specs = self._specs(None, None, junctions, changes)[2:]
        job = MatrixJob(named, *specs, solver, turns, threads if client is None else 1)
        warn(_core.warnings_ahead(self._dataset, job.question()))
        size = PAIRS_PER_LOCAL_BATCH if client is None else PAIRS_PER_TASK
        rows = itertools.permutations(named, 2) if pairs is None else pairs
        solved = telling_doubts(self._run(job, batches(rows, size), client))
        return square_frame(list(named), solved) if square else solved

    def sweep(
        self,
        from_: Terminal,
        to: Terminal,
        scenarios: Mapping[Any, Changes] | Iterable[Changes],
        *,
        junctions: Mapping[Terminal, Number] | None = None,
        solver: str = "auto",
        turns: Turns = "obey",
        client: Any = None,
    ) -> Iterator[Outcome]:
        """The capacity in each scenario, as they come and in order. A bad one stops nothing.

        scenarios: Each like {"close": "road:Old Bridge"}, by name or in a sequence.
        client: A Dask `distributed.Client`, whose workers then do the work.
        """
        unchanged = _core.Question([], [], [], [], [], None, False, "source", solver, turns)
        warn(_core.warnings_ahead(self._dataset, unchanged))
        job = SweepJob(*self._specs(from_, to, junctions, {})[:3], solver, turns)
        size = 1 if client is None else SCENARIOS_PER_TASK
        return self._run(job, batches(_with_keys(scenarios), size), client)

    def evacuate(
        self,
        from_: Terminal = None,
        to: Terminal = None,
        *,
        junctions: Mapping[Terminal, Number] | None = None,
        speed: float | None = None,
        pockets: int = 10,
        budget: int = BUDGET_MEGABYTES,
        turns: Turns = "obey",
        lane_range: bool = False,
        **options: Unpack[PeopleAndChanges],
    ) -> Evacuation:
        """How long until everyone is out, and who is last?

        from_: The zone to clear. By default the whole population leaves.
        to: Safety, by default all outside the zone. A `Limited` has room for so many vehicles.
        speed: In km/h, for edges that have none of their own or by class.
        pockets: How many to find.
        budget: The megabytes for closing the bounds.
        population, field, vehicles, people_per_vehicle, reach: Who leaves; see `People`.
        junctions, turns, lane_range, close, set, contraflow: As in `solve`.
        """
        specs = self._specs(from_, to, junctions, changes_among(options))
        question = _core.Question(*specs, None, False, "source", "auto", turns)
        question.lane_range = lane_range
        population = self._leaving(specs[0], options)
        work = partial(_core.evacuate, self._dataset, question, population, speed, pockets, budget)
        evacuation = Evacuation(interruptibly(work))
        self._warn_about(evacuation)
        return evacuation

    def evacuations(
        self,
        from_: Terminal,
        to: Terminal,
        scenarios: Mapping[Any, Changes] | Iterable[Changes],
        *,
        junctions: Mapping[Terminal, Number] | None = None,
        speed: float | None = None,
        budget: int = BUDGET_MEGABYTES,
        turns: Turns = "obey",
        client: Any = None,
        **people: Unpack[People],
    ) -> Iterator[Clearance]:
        """The times of `evacuate` in each scenario, as `sweep` gives the values of `solve`."""
        if unknown := people.keys() - People.__annotations__.keys():
            raise TypeError(f"there is no option {min(unknown)!r}. Changes go into the scenarios")
        zone, safety, limits, _, _ = self._specs(from_, to, junctions, {})
        population = self._leaving(zone, people)
        warn(population.warnings())
        job = EvacuationJob(zone, safety, limits, turns, population, speed, budget)
        return self._run(job, batches(_with_keys(scenarios), 1), client)

    def exits(
        self, to: Terminal = None, *, turns: Turns = "obey", **options: Unpack[PeopleAndChanges]
    ) -> Exits:
        """Which neighbourhoods hang on a single road? Options are as in `evacuate`.

        to: Safety, by default the motorways, trunk roads and primary roads.
        """
        specs = self._specs(None, to, None, changes_among(options))
        question = _core.Question(*specs, None, False, "source", "auto", turns)
        population = place(self._dataset, [], options)
        exits = Exits(interruptibly(lambda _: _core.exits(self._dataset, question, population)))
        self._warn_about(exits)
        return exits

    def info(self) -> Overview:
        """What was read, how far from planar is it, and what is wrong with the data?"""
        return Overview(interruptibly(lambda _: _core.info(self._dataset)))

    def embedding(
        self, kind: Literal["rotations", "planar_part", "planarization"] = "rotations"
    ) -> Embedding:
        """All edges as drawn, all but the crossing edges, or all with a node at each crossing."""
        *arrays, is_plane = interruptibly(lambda _: self._dataset.embedding(kind))
        heads, rotations, left_faces = (numpy.frombuffer(array, numpy.int32) for array in arrays)
        return Embedding(heads, rotations, left_faces, is_plane)

    def convert(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> list[str]:
        """Writes a prepared network (.pfn), DIMACS (.max) or a GIS layer. Returns the files."""
        file = os.fsencode(path)
        files, warnings = interruptibly(lambda _: self._dataset.convert(file, overwrite))
        warn(warnings)
        return files

    def _specs(
        self,
        from_: Terminal,
        to: Terminal,
        junctions: Mapping[Terminal, Number] | None,
        changes: Changes,
    ) -> tuple[list[Spec], list[Spec], list[Spec], list[Spec], list[Spec]]:
        crs = self._dataset.crs()
        sides = side_specs(from_, crs), side_specs(to, crs)
        return *sides, amount_specs(junctions, crs), *change_specs(changes, crs)

    def _leaving(self, zone: list[Spec], people: People) -> _core.Population:
        population = place(self._dataset, zone, people)
        if population is None:
            raise Error("nobody leaves. Give a population, or a number of vehicles")
        return population

    def _warn_about(self, result: Result) -> None:
        told_on_reading = len(self._dataset.warnings())
        warn(result.report["warnings"][told_on_reading:])

    def _run(self, job: Job, work: Iterable[list[Any]], client: Any) -> Iterator[Any]:
        if client is None:
            run = job.start(self._dataset)
            for batch in work:
                yield from interruptibly(partial(run, batch))
        else:
            from planarflow._cluster import stream  # Dask is optional.

            yield from stream(client, self, job, work)


def solvers() -> list[dict[str, Any]]:
    """Each algorithm's name, requirement, bound, publication, use and options."""
    return list(json.loads(_core.solvers())["solvers"])


def _with_keys(scenarios: Mapping[Any, Changes] | Iterable[Changes]) -> Iterable[Any]:
    return scenarios.items() if hasattr(scenarios, "items") else enumerate(scenarios)


def _unpickle(prepared: bytes, name: str) -> Network:
    # The dataset keeps the file open, which outlives its name.
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "network.pfn")
        file.write_bytes(prepared)
        dataset = _core.read(os.fsencode(file), _core.Options(), _core.Stop())
    dataset.rename(os.fsencode(name))
    return Network(dataset)
