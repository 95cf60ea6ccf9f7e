"""How much a road or rail network can carry, where it chokes, and how long an evacuation takes.

    planarflow.read("liechtenstein.osm.pbf").solve("place:Vaduz", "place:Balzers").value

Every answer is exact, and is checked against its own minimum cut. Names and options are those of
the command line.
"""

from importlib.metadata import version

from planarflow._errors import DataWarning, Error
from planarflow._evacuations import Evacuation, Exits, Minutes, Times, Vehicles
from planarflow._many import Clearance, Outcome, Pair, Reply
from planarflow._network import Embedding, Network, solvers
from planarflow._population import People
from planarflow._questions import ReadOptions
from planarflow._reading import from_arrays, from_dataframe, from_networkx, read
from planarflow._results import Answer, Overview, Ranking, Result
from planarflow._simulation import Simulation
from planarflow._terminals import Changes, Limited
from planarflow._trips import Assignment, Bounds, Reserve
from planarflow._upgrades import Upgrade

__version__ = version("planarflow")

__all__ = [
    "Answer",
    "Assignment",
    "Bounds",
    "Changes",
    "Clearance",
    "DataWarning",
    "Embedding",
    "Error",
    "Evacuation",
    "Exits",
    "Limited",
    "Minutes",
    "Network",
    "Outcome",
    "Overview",
    "Pair",
    "People",
    "Ranking",
    "ReadOptions",
    "Reply",
    "Reserve",
    "Result",
    "Simulation",
    "Times",
    "Upgrade",
    "Vehicles",
    "from_arrays",
    "from_dataframe",
    "from_networkx",
    "read",
    "solvers",
]
