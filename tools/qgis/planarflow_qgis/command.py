"""An algorithm that runs one command, whose layers become the outputs."""

import shlex
import tempfile
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsFeatureRequest,
    QgsFeatureSink,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from . import tool
from .styles import apply_style, save_style

PROFILES = ["car", "rail", "car-signals", "rail-normal"]
Values = dict[str, Any]


class Command(QgsProcessingAlgorithm):
    command: ClassVar[str]
    title: ClassVar[str]
    sides: ClassVar[tuple[str, ...]] = ("from", "to")
    layers: ClassVar[dict[str, str]]  #: The tool's name of each, and its title.
    numbers: ClassVar[dict[str, str]]

    def name(self) -> str:
        return self.command

    def displayName(self) -> str:
        return self.title

    def shortHelpString(self) -> str:
        return self.__doc__ or ""

    def createInstance(self) -> "Command":
        return type(self)()

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        add, source = self.addParameter, QgsProcessingParameterFeatureSource
        kind = QgsProcessing.SourceType
        add(source("INPUT", "Network", [kind.TypeVectorLine], optional=True))
        add(
            QgsProcessingParameterFile("FILE", "or a file, such as .osm.pbf or .pfn", optional=True)
        )
        add(QgsProcessingParameterEnum("PROFILE", "Profile", PROFILES, defaultValue=0))
        if self.sides:
            add(QgsProcessingParameterBoolean("IGNORE_TURNS", "Ignore turn rules", False))
        for side in self.sides:
            kinds = [kind.TypeVectorPolygon, kind.TypeVectorPoint]
            add(source(f"{side.upper()}_LAYER", side.capitalize(), kinds, optional=True))
            hint = "or a terminal, such as place:NAME"
            add(QgsProcessingParameterString(side.upper(), hint, optional=True))
        self.add_own_parameters()
        hint = "More options, such as --capacity FIELD or --close 'road:Old Bridge'"
        add(QgsProcessingParameterString("OPTIONS", hint, optional=True))
        for name, title in self.layers.items():
            add(QgsProcessingParameterFeatureSink(name.upper(), title, optional=True))
        for name, title in self.numbers.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), title))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder, "result.gpkg")
            arguments = [self.command, *self.arguments(values, context, folder), f"-o{output}"]
            if self.sides and self.leaves_turns_behind(values, context):
                feedback.pushWarning(
                    "The layer's GeoPackage has turn rules, which a layer does not bring along. "
                    "To obey them, give it as a file"
                )
            report = tool.run(arguments, feedback)
            for note in report.get("notes", []):
                feedback.pushInfo(note)
            self.results = {name.upper(): self.number(report, name) for name in self.numbers}
            for name, title in self.numbers.items():
                feedback.pushInfo(f"{title}: {self.results[name.upper()]}")
            for name in self.layers:
                self.deliver(QgsVectorLayer(f"{output}|layername={name}"), name, values, context)
        return self.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> Values:
        for name in self.layers:
            if layer := QgsProcessingUtils.mapLayerFromString(
                self.results.get(name.upper(), ""), context
            ):
                apply_style(layer, name)
                if layer.providerType() == "ogr":
                    save_style(layer)
        return self.results

    def add_own_parameters(self) -> None:
        """Those that stand after the terminals."""

    def limit_of(self, _side: str, _values: Values, _context: QgsProcessingContext) -> str:
        """What follows the file of that side's layer."""
        return ""

    def number(self, report: Values, name: str) -> Any:
        return report[name]

    def ignores_turns(self, values: Values, context: QgsProcessingContext) -> bool:
        return bool(self.sides and self.parameterAsBoolean(values, "IGNORE_TURNS", context))

    def leaves_turns_behind(self, values: Values, context: QgsProcessingContext) -> bool:
        layer = self.parameterAsVectorLayer(values, "INPUT", context)
        file = layer.source().split("|")[0] if layer else ""
        if not file.lower().endswith(".gpkg") or self.ignores_turns(values, context):
            return False
        return bool(QgsVectorLayer(f"{file}|layername=forbidden_turns").isValid())

    def arguments(self, values: Values, context: QgsProcessingContext, folder: str) -> list[str]:
        layer = self.export("INPUT", values, context, folder)
        file = self.parameterAsFile(values, "FILE", context)
        if bool(layer) == bool(file):
            raise QgsProcessingException("Give the network either as a layer or as a file")
        profile = PROFILES[self.parameterAsEnum(values, "PROFILE", context)]
        arguments = [layer or str(Path(file).absolute())]
        for side in self.sides:
            if areas := self.export(f"{side.upper()}_LAYER", values, context, folder):
                arguments.append(f"--{side}=file:{areas}{self.limit_of(side, values, context)}")
            if text := self.parameterAsString(values, side.upper(), context):
                arguments.append(f"--{side}={text}")
        try:
            options = shlex.split(self.parameterAsString(values, "OPTIONS", context))
        except ValueError as error:
            raise QgsProcessingException(f"More options: {error}") from error
        if self.ignores_turns(values, context):
            options.append("--turns=ignore")
        has_own_profile = any(option.startswith("--profile") for option in options)
        return arguments + options + ([] if has_own_profile else [f"--profile={profile}"])

    def export(self, name: str, values: Values, context: QgsProcessingContext, folder: str) -> str:
        """A copy honours the layer's filter, selection and unsaved edits, whatever its provider."""
        source = self.parameterAsSource(values, name, context)
        if source is None:
            return ""
        path = str(Path(folder, f"{name.lower()}.gpkg"))
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.layerOptions = ["FID=planarflow_row", "SPATIAL_INDEX=NO"]
        source.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
        copy = source.materialize(QgsFeatureRequest())
        error, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            copy, path, context.transformContext(), options
        )
        if error != QgsVectorFileWriter.WriterError.NoError:
            raise QgsProcessingException(f"{name} cannot be copied for the tool: {message}")
        return path

    def deliver(
        self, layer: QgsVectorLayer, name: str, values: Values, context: QgsProcessingContext
    ) -> None:
        if not layer.isValid():  # A network without coordinates has no crossings.
            return
        sink, destination = self.parameterAsSink(
            values, name.upper(), context, layer.fields(), layer.wkbType(), layer.crs()
        )
        if sink is None:
            return
        if not sink.addFeatures(list(layer.getFeatures()), QgsFeatureSink.Flag.FastInsert):
            raise QgsProcessingException(f"{destination} cannot be written: {sink.lastError()}")
        self.results[name.upper()] = destination
