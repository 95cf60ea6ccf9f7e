#!/usr/bin/env python3
"""Write the fictional town of Alderford: its map, its people, a flood and two fires.

The town is drawn on squared paper: x runs east, y north, and a square is 50 m wide.
A route is a list of corners, "x,y x,y ...". It has a node at each corner and at each
grid point that it passes exactly, and routes that have a node in common are joined.
The paper is then bent, so that nothing on the map is quite straight.
"""

import cmath
import json
import math
import random
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from xml.sax.saxutils import quoteattr

Point = complex  # x + yj, in squares
Tags = dict[str, str]

CENTRE_LON, CENTRE_LAT = 9.0, 52.0
DEGREES_PER_SQUARE = 50 / 111_250  # of latitude
BRIDGE = {"bridge": "yes", "layer": "1"}

# Name: (highway, route). The river runs near x = 0 and the railway along y = -17.5.
THROUGH_ROADS = {
    "Westbrook Road": ("primary", "-40,-9 -30,-12 -9,-12"),
    "Eastfield Road": ("primary", "14.5,-12 16,-12 23,-5 26,-5"),
    "Thornbury Road": ("primary", "28,-5 34,-5 42,-2"),
    "Mill Street": ("secondary", "-4,0 -18,0 -20,-2 -23,-5 -24,-7 -24,-12"),
    "Weavers Street": ("secondary", "5,0 18,0 21,-3 21,-7"),
    "Church Street": ("secondary", "-9,-12 -9,18"),
    "North Road": ("secondary", "-9,18 -9,25 -14,35"),
    "Highfield Avenue": ("secondary", "14,-11.5 14,-11 14,8 10,12 10,25 13,35"),
    "High Street": ("secondary", "-1,12 -22,12 -28,15 -39,16"),
    "Beacon Street": ("secondary", "1,12 10,12"),
    "Beacon Hill": ("tertiary", "10,12 26,12"),
    "Beacon Farm Road": ("tertiary", "28,12 32,12 41,17"),
    "Foundry Road": ("tertiary", "14,-12.5 14,-13 14,-16"),
    "Quarry Road": ("tertiary", "14,-19 14,-24 18,-28 26,-28"),
    "Marl Pit Lane": ("unclassified", "28,-28 32,-28 39,-32"),
    "Meadow Road": ("tertiary", "-15,-12 -15,-16"),
    "South Road": ("tertiary", "-15,-19 -15,-27 -20,-35"),
}

# Every road that leads onto a river bridge carries more than the bridge does, so that
# the bridges are the only minimum cut between the banks. These need four lanes for it.
FOUR_LANE_ROADS = {
    "Bridge Street": ("primary", "-9,-12 -1,-12"),
    "Station Road": ("primary", "1,-12 13,-12 13.5,-12"),
    "Millgate": ("secondary", "-4,0 -1,0"),
    "Fullers Gate": ("secondary", "1,0 5,0"),
}

RESIDENTIAL_STREETS = {
    # Old Town
    "Castle Wall": "-4,12 -4,15 -7,18 -11,18 -14,15 -14,12",
    "Priory Wall": "-14,12 -14,9 -11,6 -7,6 -4,9 -4,12",
    "Coopers Lane": "-14,9 -4,9",
    "Abbey Road": "-9,22 -14,22 -19,17 -19,7 -15,3 -15,0",
    "Almshouse Lane": "-13,16 -19,22 -20,25",
    "Tanners Lane": "-5,16 -3,18 -3,20 -5,22 -9,22",
    "Glebe Road": "-14,9 -21,9 -23,7 -23,1 -20,-2",
    "Vicarage Close": "-19,16 -22,16 -24,19",
    # Riverside
    "River Walk": "-5,8 -4,6 -4,-4 -3,-7 -3,-12",
    "Maltings Lane": "-4,3 -15,3",
    "Willow Road": "-4,-4 -18,-4 -20,-2",
    "Heron Way": "-9,-8 -20,-8 -23,-5",
    "Ferry Lane": "-3,-7 -9,-7",
    "Osier Street": "-13,0 -13,-8",
    "Alder Grove": "-18,-4 -18,-12",
    "Reed Close": "-23,4 -26,4 -28,2",
    "Kingfisher Drive": "-24,-7 -27,-7 -29,-9 -29,-12",
    "Halt Approach": "-30,-12 -30,-16",
    "Sedge Road": "-6,-12 -6,-14 -7,-15 -20,-15 -21,-14 -21,-12",
    "Water Meadows": "-15,-21 -9,-21 -7,-23 -7,-25 -9,-27 -15,-27",
    "Teal Street": "-11,-21 -11,-27",
    "Moorhen Road": "-7,-24 -20,-24 -23,-22",
    # Highfield
    "Wharf Street": "4,-12 4,-8 5,-5 5,0 4,3 4,12",
    "Linden Avenue": "4,4 19,4 22,7 22,12",
    "School Road": "4,8 22,8",
    "Chestnut Street": "9,0 9,8",
    "Maple Street": "18,0 18,12",
    "Hillcrest Road": "5,12 5,18 7,22 10,24 17,24 21,20 21,12",
    "Birch Road": "5,16 21,16",
    "Rowan Road": "10,20 21,20",
    "Larch Close": "17,24 19,26 19,28",
    "Hazel Close": "10,25 8,27 6,27",
    # This route leaves the grid points between y = 17 and 23, so it crosses
    # Rowan Road without a shared node: the town's one missing junction.
    "Orchard Way": "15,12 15,17 15.2,18.5 15.2,21.2 15,23 15,24",
    # Station Quarter
    "Brewery Street": "9,0 9,-12",
    "Albert Street": "5,-4 21,-4",
    "Victoria Street": "4,-8 17,-8 18,-10",
    "Station Approach": "4,-12 4,-14 5,-15 14,-15",
    "Railway Terrace": "14,-15 20,-15 22,-13 22,-10 20,-8",
    "Kiln Road": "14,-21 20,-21 22,-23 22,-28",
    "Smithy Lane": "14,-24 22,-24",
    "Brickfields": "14,-22 10,-22 8,-24 8,-27",
}

ONE_WAY_STREETS = {
    "Market Row": "-6,12 -6,14 -7,15 -9,15",
    "Corn Street": "-9,15 -11,15 -12,14 -12,12",
    "Goods Yard Lane": "9,-15 9,-12",
}

# The stretches of border, each shared by the areas on its two sides. Those called
# "river" also make up the river's course through the town.
BORDERS = {
    "upper river": "-2,-31.5 -3.5,-24 -1,-17.5 0.1,-12 1.5,-8 1.6,-5.5",
    "middle river": "1.6,-5.5 0.1,0 -1.2,3 -1.5,5.2",
    "lower river": "-1.5,5.2 0.1,12 1.5,17 1.2,22 -1.5,27 -1,30.5",
    "west divide": "-1.5,5.2 -12,4.6 -21,5.5 -33.5,6",
    "east divide": "1.6,-5.5 11,-6.3 16,-5.2 20,-1.5 24.5,5 33.5,6",
    "northwest": "-33.5,6 -30.5,21 -19,29.5 -1,30.5",
    "northeast": "-1,30.5 19,31.5 30.5,23 33.5,6",
    "southeast": "33.5,6 35.5,-12 31,-25.5 19,-32.5 -2,-31.5",
    "southwest": "-2,-31.5 -19,-30.5 -33,-20.5 -33.5,6",
}

DISTRICTS = {
    "Old Town": ["west divide", "northwest", "lower river"],
    "Riverside": ["upper river", "middle river", "west divide", "southwest"],
    "Highfield": ["middle river", "lower river", "northeast", "east divide"],
    "Station Quarter": ["upper river", "east divide", "southeast"],
}
TOWN_LIMITS = ["northwest", "northeast", "southeast", "southwest"]

# Of each square along a residential street. The flats south of the railway have more.
PEOPLE_PER_SQUARE = 20
FLATS = {"Water Meadows": 45, "Teal Street": 45, "Moorhen Road": 45}

# The river over its banks, from the south up to and including Mill Bridge.
FLOOD = "-1,-30 -5,-26 -5,-20 -2.3,-13 -1.8,-6 -2.6,0 -2,3.5 1.5,3 3,-1 3.2,-7 2.8,-13 3,-20 2,-27"

# A heath fire starts south-west of the town, and the wind drives it towards the river.
IGNITION, DOWNWIND = -37 - 42j, (3 + 4j) / 5
FIRE_STEPS, SQUARES_PER_STEP = 12, 4
MINUTES_PER_STEP = {"fire.geojson": 15, "fire-in-gale.geojson": 10}

STATIONS = {"Westbrook Halt": -30, "Alderford Central": 6, "Thornbury Parkway": 40}


def corners(route: str) -> list[Point]:
    """Parse a route."""
    return [complex(*map(float, corner.split(","))) for corner in route.split()]


def on_grid(point: Point) -> bool:
    """Tell whether both coordinates are whole."""
    return point.real.is_integer() and point.imag.is_integer()


def with_grid_points(points: list[Point]) -> list[Point]:
    """Add the grid points that lie exactly on the legs between grid points."""
    result = points[:1]
    for a, b in pairwise(points):
        if on_grid(a) and on_grid(b):
            steps = math.gcd(int((b - a).real), int((b - a).imag))
            result += [a + (b - a) * i / steps for i in range(1, steps)]
        result.append(b)
    return result


def smooth(points: list[Point]) -> list[Point]:
    """Fill the long legs with a Hermite curve that passes through all the points."""
    padded = [points[0], *points, points[-1]]
    chords = [padded[i + 2] - padded[i] for i in range(len(points))]
    headings = [chord / abs(chord) for chord in chords]
    result = points[:1]
    for (a, b), (out, into) in zip(pairwise(points), pairwise(headings), strict=True):
        length = abs(b - a)
        steps = math.ceil(length / 1.2)
        for t in (i / steps for i in range(1, steps)):
            swerve = length * t * (1 - t) * ((1 - t) * out - t * into)
            result.append(a + (b - a) * t * t * (3 - 2 * t) + swerve)
        result.append(b)
    return result


def lon_lat(point: Point) -> tuple[float, float]:
    """Bend the paper and lay it on the globe."""
    x, y = point.real, point.imag
    east = x + 1.9 * math.sin(y / 11 + 0.6) + 0.7 * math.sin((x + y) / 6) - 0.1 * y
    north = y + 1.7 * math.sin(x / 12 - 0.9) + 0.6 * math.sin((x - y) / 7) + 0.1 * x
    east /= math.cos(math.radians(CENTRE_LAT))
    return (
        CENTRE_LON + east * DEGREES_PER_SQUARE,
        CENTRE_LAT + north * DEGREES_PER_SQUARE,
    )


def element(kind: str, attributes: str, children: list[str], tags: Tags) -> str:
    """Format one OSM object."""
    children = children + [f'<tag k="{k}" v={quoteattr(v)}/>' for k, v in tags.items()]
    if not children:
        return f" <{kind} {attributes}/>\n"
    body = "".join(f"  {child}\n" for child in children)
    return f" <{kind} {attributes}>\n{body} </{kind}>\n"


@dataclass
class Map:
    """OSM objects, each kind numbered from 1 in the order of drawing."""

    node_ids: dict[Point, int] = field(default_factory=dict)
    node_tags: dict[int, Tags] = field(default_factory=dict)
    ways: list[tuple[list[int], Tags]] = field(default_factory=list)
    relations: list[tuple[list[int], Tags]] = field(default_factory=list)

    def node(self, point: Point, **tags: str) -> int:
        """Return the id of the node at a point, which is made if it is new."""
        node_id = self.node_ids.setdefault(point, len(self.node_ids) + 1)
        self.node_tags.setdefault(node_id, {}).update(tags)
        return node_id

    def way(self, points: list[Point], **tags: str) -> int:
        """Add a way through exactly these points and return its id."""
        self.ways.append(([self.node(point) for point in points], tags))
        return len(self.ways)

    def line(self, route: str, **tags: str) -> int:
        """Add a curved way through the corners of a route."""
        return self.way(smooth(corners(route)), **tags)

    def road(self, route: str, highway: str, **tags: str) -> None:
        """Add a road that joins the others at every grid point they share."""
        self.way(smooth(with_grid_points(corners(route))), highway=highway, **tags)

    def bridge(self, route: str, highway: str, **tags: str) -> None:
        """Add a straight road bridge, which joins other roads only at its ends."""
        self.way(corners(route), highway=highway, **tags, **BRIDGE)

    def to_xml(self) -> str:
        """Return the map as OSM XML, sorted by kind and id."""
        text = '<?xml version="1.0" encoding="UTF-8"?>\n'
        text += '<osm version="0.6" generator="make_town.py">\n'
        rng = random.Random(7)
        for point, node_id in self.node_ids.items():
            wobble = complex(rng.random() - 0.5, rng.random() - 0.5) * 0.08
            lon, lat = lon_lat(point + wobble if on_grid(point) else point)
            head = f'id="{node_id}" version="1" lat="{lat:.7f}" lon="{lon:.7f}"'
            text += element("node", head, [], self.node_tags[node_id])
        for way_id, (nodes, tags) in enumerate(self.ways, 1):
            refs = [f'<nd ref="{node}"/>' for node in nodes]
            text += element("way", f'id="{way_id}" version="1"', refs, tags)
        for relation_id, (ways, tags) in enumerate(self.relations, 1):
            refs = [f'<member type="way" ref="{way}" role="outer"/>' for way in ways]
            text += element("relation", f'id="{relation_id}" version="1"', refs, tags)
        return text + "</osm>\n"


def draw_streets(town: Map) -> None:
    """Draw the river bridges and the streets of both banks."""
    town.bridge("-1,12 1,12", "tertiary", name="Old Bridge")
    town.bridge("-1,0 1,0", "secondary", name="Mill Bridge", lanes="2")
    town.bridge("-1,-12 1,-12", "primary", name="Station Bridge", lanes="2")
    town.bridge("14,-16 14,-19", "tertiary", name="Foundry Road")
    town.bridge("-15,-16 -15,-19", "tertiary", name="Meadow Road")

    for name, (highway, route) in THROUGH_ROADS.items():
        lanes = {"lanes": "2"} if highway in ("primary", "secondary") else {}
        town.road(route, highway, name=name, **lanes)
    for name, (highway, route) in FOUR_LANE_ROADS.items():
        town.road(route, highway, name=name, lanes="4")
    for name, route in RESIDENTIAL_STREETS.items():
        town.road(route, "residential", name=name)
    for name, route in ONE_WAY_STREETS.items():
        town.road(route, "residential", name=name, oneway="yes")

    # Anticlockwise; rounding puts the four compass points where the roads end.
    angles = [math.tau * i / 16 for i in range(17)]
    ring = [complex(round(math.cos(a), 3), round(math.sin(a), 3)) for a in angles]
    circus = [14 - 12j + point / 2 for point in ring]
    town.way(circus, highway="primary", junction="roundabout", name="Foundry Circus")

    town.node(-6 - 7j, barrier="bollard")  # on Ferry Lane
    town.road("-22,12 -24,10 -28,10", "residential", name="Manor Drive", access="private")
    town.road("-20,25 -15,26 -9,24", "footway", name="Priory Path")


def draw_motorway(town: Map) -> None:
    """Draw the A 7 with its diamond interchange and three overpasses."""
    for route in (
        "27.2,-38 27.2,-12 27.2,2 27.2,36",
        "26.8,36 26.8,2 26.8,-12 26.8,-38",
    ):
        town.line(route, highway="motorway", ref="A 7", oneway="yes", lanes="2")
    for route in (
        "27.2,-12 27.8,-9.5 29.4,-6.8 30,-5",
        "30,-5 29.4,-3.2 27.8,-0.5 27.2,2",
        "26.8,2 26.2,-0.5 24.6,-3.2 24,-5",
        "24,-5 24.6,-6.8 26.2,-9.5 26.8,-12",
    ):
        town.line(route, highway="motorway_link", oneway="yes")
    for point in (27.2 - 12j, 26.8 + 2j):
        town.node(point, highway="motorway_junction", name="Alderford")
    town.bridge("26,-5 28,-5", "primary", name="Eastfield Road", lanes="2")
    town.bridge("26,12 28,12", "tertiary", name="Beacon Hill")
    town.bridge("26,-28 28,-28", "tertiary", name="Quarry Road")


def draw_railway(town: Map) -> None:
    """Draw the main line, one way for each stretch of each track, and its offshoots."""
    north, south = -17.45, -17.55
    spans = [(-3, 1), (26, 28)]  # over the river and the motorway
    breaks = sorted([-44, 46, *STATIONS.values(), *(x for s in spans for x in s)])
    main = {"railway": "rail", "usage": "main", "name": "Alder Valley Line"}
    for y in (north, south):
        for west, east in pairwise(breaks):
            track = [complex(x, y) for x in range(west, east + 1)]
            town.way(track, **main, **(BRIDGE if (west, east) in spans else {}))
    for name, x in STATIONS.items():
        town.node(complex(x, -17.5), railway="station", name=name)

    town.line(f"2,{north} 3,{south}", railway="rail", service="crossover")
    town.line(f"8,{north} 9,-17.2 11,-17.1 13,-17.1", railway="rail", service="siding")
    branch = f"-19,{south} -22,-18 -26,-20.5 -29,-26 -31,-36"
    town.line(branch, railway="rail", usage="branch", name="Marsh Branch")
    for point in (2 + north * 1j, 3 + south * 1j, 8 + north * 1j, -19 + south * 1j):
        town.node(point, railway="switch")
    town.node(13 - 17.1j, railway="buffer_stop")


def draw_river_and_districts(town: Map) -> None:
    """Draw the river, which flows north, and the administrative areas."""
    for route in (
        "1,-38 -0.5,-35 -2,-31.5",
        *(route for name, route in BORDERS.items() if name.endswith("river")),
        "-1,30.5 0.5,33.5 3,36",
    ):
        town.line(route, waterway="river", name="Alder")

    way_ids = {name: town.line(route) for name, route in BORDERS.items()}
    areas = [(name, "10", borders) for name, borders in DISTRICTS.items()]
    for name, level, borders in [*areas, ("Alderford", "8", TOWN_LIMITS)]:
        tags = {"type": "boundary", "boundary": "administrative"}
        tags |= {"admin_level": level, "name": name}
        town.relations.append(([way_ids[border] for border in borders], tags))
    town.node(-7.5 + 13.5j, place="town", name="Alderford")


def people_table() -> str:
    """Return a row for the middle of each leg of each residential street."""
    text = "street,longitude,latitude,people\n"
    for name, route in RESIDENTIAL_STREETS.items():
        for a, b in pairwise(corners(route)):
            lon, lat = lon_lat((a + b) / 2)
            people = round(abs(b - a) * FLATS.get(name, PEOPLE_PER_SQUARE))
            text += f"{name},{lon:.5f},{lat:.5f},{people}\n"
    return text


def polygon_layer(polygons: list[tuple[list[Point], dict[str, object]]]) -> str:
    """Return closed outlines with their fields as GeoJSON."""
    features = []
    for outline, fields in polygons:
        ring = [[round(degrees, 5) for degrees in lon_lat(point)] for point in outline]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        features.append({"type": "Feature", "properties": fields, "geometry": geometry})
    return json.dumps({"type": "FeatureCollection", "features": features}) + "\n"


def flood_layer() -> str:
    """Return the flood as GeoJSON."""
    outline = corners(FLOOD)[::-1]
    return polygon_layer([(smooth(outline + outline[:1]), {"name": "Flood"})])


def fire_layer(minutes_per_step: int) -> str:
    """Return a fire's perimeters as GeoJSON: ellipses that grow downwind from the ignition."""
    circle = [cmath.rect(1, math.tau * (i % 24) / 24) for i in range(25)]
    ellipse = [DOWNWIND * complex(0.45 + 0.55 * p.real, 0.33 * p.imag) for p in circle]
    return polygon_layer(
        [
            (
                [IGNITION + step * SQUARES_PER_STEP * point for point in ellipse],
                {"minute": step * minutes_per_step},
            )
            for step in range(1, FIRE_STEPS + 1)
        ]
    )


def main() -> None:
    """Draw the town and write it."""
    town = Map()
    draw_streets(town)
    draw_motorway(town)
    draw_railway(town)
    draw_river_and_districts(town)
    files = {
        "town.osm": town.to_xml(),
        "people.csv": people_table(),
        "flood.geojson": flood_layer(),
        **{name: fire_layer(minutes) for name, minutes in MINUTES_PER_STEP.items()},
    }
    for name, text in files.items():
        Path(__file__).with_name(name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
