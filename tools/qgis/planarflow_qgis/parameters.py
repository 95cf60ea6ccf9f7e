"""An option of the registry as parameters of QGIS, and their values as the command's arguments."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsVectorFileWriter,
)

Values = dict[str, Any]
Parameters = list[QgsProcessingParameterDefinition]


@dataclass
class Given:
    """What the user gave one run of an algorithm."""

    algorithm: QgsProcessingAlgorithm
    values: Values
    context: QgsProcessingContext
    folder: str

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.values, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.values, name, self.context))

    def field_suffix(self, name: str) -> str:
        return f"@{self.text(name)}" if self.text(name) else ""

    def exported(self, name: str) -> str:
        """A copy honours the layer's filter, selection and unsaved edits, whatever its provider."""
        source = self.algorithm.parameterAsSource(self.values, name, self.context)
        if source is None:
            return ""
        path = str(Path(self.folder, f"{name.lower()}.gpkg"))
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.layerOptions = ["FID=planarflow_row", "SPATIAL_INDEX=NO"]
        source.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
        copy = source.materialize(QgsFeatureRequest())
        error, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            copy, path, self.context.transformContext(), options
        )
        if error != QgsVectorFileWriter.WriterError.NoError:
            raise QgsProcessingException(f"{name} cannot be copied for the tool: {message}")
        return path


class Text:
    """An option, under the name that its parameters start with. All are optional, and have no
    default: what the user leaves blank, the command decides."""

    def __init__(self, option: Values, name: str) -> None:
        self.option, self.name = option, name
        default = f" (default: {option['default']})" if option["default"] else ""
        meaning = option["help"].replace("; may repeat", "")
        self.title = f"{option['key'].replace('-', ' ').capitalize()}: {meaning}{default}"

    def parameters(self) -> Parameters:
        return [QgsProcessingParameterString(self.name, self.title, optional=True)]

    def words(self, given: Given) -> list[str]:
        return [given.text(self.name)]

    def arguments(self, given: Given) -> list[str]:
        return [f"--{self.option['key']}={word}" for word in self.words(given) if word]


class Flag(Text):
    def parameters(self) -> Parameters:
        return [QgsProcessingParameterBoolean(self.name, self.title, False)]

    def arguments(self, given: Given) -> list[str]:
        return [f"--{self.option['key']}"] if given.flag(self.name) else []


class Choice(Text):
    def parameters(self) -> Parameters:
        choices = self.option["choices"]
        return [
            QgsProcessingParameterEnum(
                self.name, self.title, choices, optional=True, usesStaticStrings=True
            )
        ]


class Number(Text):
    def parameters(self) -> Parameters:
        kind = QgsProcessingParameterNumber.Type.Double
        if self.option["type"] == "whole":
            kind = QgsProcessingParameterNumber.Type.Integer
        return [
            QgsProcessingParameterNumber(self.name, self.title, kind, optional=True, minValue=0)
        ]

    def words(self, given: Given) -> list[str]:
        if not given.text(self.name):
            return []
        number = given.algorithm.parameterAsDouble(given.values, self.name, given.context)
        # With an exponent, 2.125 cannot be taken for two thousand.
        return [f"{number:.0f}" if number.is_integer() else f"{number:.16e}"]


class File(Text):
    def parameters(self) -> Parameters:
        return [QgsProcessingParameterFile(self.name, self.title, optional=True)]


class Place(Text):
    """A layer of polygons or points, text, or both. A field of the layer may hold limits."""

    def parameters(self) -> Parameters:
        layer, kind = f"{self.name}_LAYER", QgsProcessing.SourceType
        kinds = [kind.TypeVectorPolygon, kind.TypeVectorPoint]
        found = [
            QgsProcessingParameterFeatureSource(layer, self.title, kinds, optional=True),
            QgsProcessingParameterString(
                self.name, "or as text, such as place:NAME", optional=True
            ),
        ]
        if limit := self.option["limit"]:
            found.append(
                _field(f"{limit.upper()}_FIELD", f"The layer's field with the {limit}", layer)
            )
        return found

    def words(self, given: Given) -> list[str]:
        file, limit = given.exported(f"{self.name}_LAYER"), self.option["limit"]
        suffix = given.field_suffix(f"{limit.upper()}_FIELD") if limit else ""
        return [file and f"file:{file}{suffix}", given.text(self.name)]


class Population(Text):
    def parameters(self) -> Parameters:
        kinds = [QgsProcessing.SourceType.TypeVector]
        return [
            QgsProcessingParameterFeatureSource(self.name, self.title, kinds, optional=True),
            _field(f"{self.name}_FIELD", "Its field that counts", self.name),
            QgsProcessingParameterRasterLayer(f"{self.name}_RASTER", "or a raster", optional=True),
        ]

    def words(self, given: Given) -> list[str]:
        file = given.exported(self.name)
        raster = given.algorithm.parameterAsRasterLayer(
            given.values, f"{self.name}_RASTER", given.context
        )
        if file and raster:
            raise QgsProcessingException("Give the population either as a layer or as a raster")
        return [
            raster.source() if raster else file and file + given.field_suffix(f"{self.name}_FIELD")
        ]


class Zones(Text):
    def parameters(self) -> Parameters:
        kinds = [QgsProcessing.SourceType.TypeVector]
        return [QgsProcessingParameterFeatureSource(self.name, self.title, kinds, optional=True)]

    def words(self, given: Given) -> list[str]:
        return [given.exported(self.name)]


class Trips(File):
    def parameters(self) -> Parameters:
        title = "Its matrix, sheet or column, if it has several"
        matrix = QgsProcessingParameterString(f"{self.name}_MATRIX", title, optional=True)
        return [*super().parameters(), matrix]

    def words(self, given: Given) -> list[str]:
        file = given.text(self.name)
        return [file and file + given.field_suffix(f"{self.name}_MATRIX")]


#: By the type of the option. Any other is text.
KINDS: dict[str, Callable[[Values, str], Text]] = {
    "flag": Flag,
    "choice": Choice,
    "whole": Number,
    "number": Number,
    "file": File,
    "junctions": File,
    "terminal": Place,
    "roads": Place,
    "population": Population,
    "zones": Zones,
    "trips": Trips,
    "projects": Zones,
}


def _field(name: str, title: str, layer: str) -> QgsProcessingParameterField:
    return QgsProcessingParameterField(name, title, parentLayerParameterName=layer, optional=True)
