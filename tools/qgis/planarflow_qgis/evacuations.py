"""The algorithms that take a population."""

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
)

from .command import Command, Values

NUMBERS = {"VEHICLES": "or so many vehicles", "PEOPLE_PER_VEHICLE": "People in a vehicle"}


class PopulationCommand(Command):
    def add_own_parameters(self) -> None:
        add, source = self.addParameter, QgsProcessingParameterFeatureSource
        kinds = [QgsProcessing.SourceType.TypeVector]
        add(source("POPULATION", "Population", kinds, optional=True))
        self.add_field("POPULATION_FIELD", "Its field that counts", "POPULATION")
        add(QgsProcessingParameterRasterLayer("POPULATION_RASTER", "or a raster", optional=True))
        for name, title in NUMBERS.items():
            real = QgsProcessingParameterNumber.Type.Double
            add(QgsProcessingParameterNumber(name, title, real, optional=True, minValue=0))

    def add_field(self, name: str, title: str, layer: str) -> None:
        field = QgsProcessingParameterField(
            name, title, parentLayerParameterName=layer, optional=True
        )
        self.addParameter(field)

    def field_suffix(self, name: str, values: Values, context: QgsProcessingContext) -> str:
        field = self.parameterAsString(values, name, context)
        return f"@{field}" if field else ""

    def arguments(self, values: Values, context: QgsProcessingContext, folder: str) -> list[str]:
        arguments = super().arguments(values, context, folder)
        layer = self.export("POPULATION", values, context, folder)
        raster = self.parameterAsRasterLayer(values, "POPULATION_RASTER", context)
        if layer and raster:
            raise QgsProcessingException("Give the population either as a layer or as a raster")
        if layer:
            field = self.field_suffix("POPULATION_FIELD", values, context)
            arguments.append(f"--population={layer}{field}")
        if raster:
            arguments.append(f"--population={raster.source()}")
        for name in NUMBERS:
            if self.parameterAsString(values, name, context):
                # With an exponent, 2.125 cannot be taken for two thousand.
                number = self.parameterAsDouble(values, name, context)
                arguments.append(f"--{name.lower().replace('_', '-')}={number:.16e}")
        return arguments


class Evacuation(PopulationCommand):
    """How long until everyone is out, and who is last?

    From is the zone to clear. To is safety, by default all outside that zone. The time is the best
    case: everyone leaves at once, is perfectly guided, and no queue blocks a junction.
    """

    command = "evacuate"
    title = "Evacuation time"
    layers = {
        "pockets": "Pockets",
        "streets": "Load on the streets",
        "pocket_exits": "The pockets' ways out",
        "stranded": "The stranded",
        "arrivals": "Arrivals",
    }
    numbers = {
        "at_least": "Minutes for all, at least",
        "at_most": "Minutes for all, at most",
        "at_least_90": "Minutes for nine tenths, at least",
        "at_most_90": "Minutes for nine tenths, at most",
        "all_vehicles": "Vehicles",
        "stranded_vehicles": "Of which stranded",
    }

    def add_own_parameters(self) -> None:
        self.add_field("ROOM_FIELD", "The field of To with its room, in vehicles", "TO_LAYER")
        super().add_own_parameters()

    def limit_of(self, side: str, values: Values, context: QgsProcessingContext) -> str:
        return self.field_suffix("ROOM_FIELD", values, context) if side == "to" else ""

    def number(self, report: Values, name: str) -> Any:
        numbers = {"all_vehicles": report["vehicles"], "stranded_vehicles": report["stranded"]}
        numbers |= report["clearance"]
        numbers |= {f"{end}_90": minutes for end, minutes in report["clearance_90"].items()}
        return numbers[name]


class Exits(PopulationCommand):
    """Which neighbourhoods hang on a single road?

    To is safety, by default the motorways, trunk roads and primary roads. A population is optional.
    """

    command = "exits"
    title = "Neighbourhoods with one exit"
    sides = ("to",)
    layers = {"areas": "Neighbourhoods", "exits": "Their exits"}
    numbers = {"nodes_with_one_exit": "Nodes with one exit", "vehicles_with_one_exit": "Vehicles"}
