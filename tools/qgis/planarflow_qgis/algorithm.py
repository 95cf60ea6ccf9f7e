"""A question of the registry as an algorithm. It runs the command, whose layers are the outputs."""

import shlex
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureSink,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from . import tool
from .parameters import KINDS, Given, Text, Values
from .styles import apply_style, save_style

#: Saved models hold a profile by its position, so these keep theirs.
FIRST_PROFILES = ["car", "rail", "car-signals", "rail-normal"]
#: The options behind INPUT and FILE, PROFILE and IGNORE_TURNS.
NETWORK_OPTIONS = ("input", "profile", "turns")


def styled_layers(question: Values) -> dict[str, Values]:
    return {layer["name"].upper(): layer for layer in question["layers"] if layer["style"]}


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, question: Values) -> None:
        super().__init__()
        self.question = question
        self.layers = styled_layers(question)
        self.figures = {figure["name"].upper(): figure for figure in question["figures"]}
        options = {option["key"]: option for option in question["options"]}
        self.profiles = list(dict.fromkeys(FIRST_PROFILES + options["profile"]["suggestions"]))
        self.has_terminals = any(o["type"] in ("terminal", "trips") for o in options.values())
        # QGIS has its own batch runs in place of a table of scenarios, which has no layers.
        self.options = [
            self.option_of(option)
            for key, option in options.items()
            if option["stage"] != "showing" and key not in (*NETWORK_OPTIONS, "scenarios")
        ]

    def option_of(self, option: Values) -> Text:
        name = option["key"].replace("-", "_").upper()
        is_taken = name in self.layers or name in self.figures
        return KINDS.get(option["type"], Text)(option, f"{name}_OPTION" if is_taken else name)

    def name(self) -> str:
        return str(self.question["name"])

    def displayName(self) -> str:
        return str(self.question["title"])

    def shortHelpString(self) -> str:
        turns = (
            "Turn restrictions come with an OpenStreetMap, .pfn or .gpkg file; a layer has none."
        )
        return "\n\n".join(filter(None, [self.question["summary"], self.question["caveat"], turns]))

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.question)

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        add, lines = self.addParameter, [QgsProcessing.SourceType.TypeVectorLine]
        add(QgsProcessingParameterFeatureSource("INPUT", "Network", lines, optional=True))
        add(
            QgsProcessingParameterFile("FILE", "or a file, such as .osm.pbf or .pfn", optional=True)
        )
        add(QgsProcessingParameterEnum("PROFILE", "Profile", self.profiles, defaultValue=0))
        add(QgsProcessingParameterBoolean("IGNORE_TURNS", "Ignore turn rules", False))
        for option in self.options:
            for parameter in option.parameters():
                if option.option["stage"] != "asking":
                    parameter.setFlags(
                        parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced
                    )
                add(parameter)
        hint = "More options, as on the command line"
        add(QgsProcessingParameterString("OPTIONS", hint, optional=True))
        for name, layer in self.layers.items():
            add(QgsProcessingParameterFeatureSink(name, layer["title"], optional=True))
        for name, figure in self.figures.items():
            self.addOutput(QgsProcessingOutputNumber(name, figure["title"]))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        with tempfile.TemporaryDirectory() as folder:
            given, output = Given(self, values, context, folder), Path(folder, "result.gpkg")
            arguments = [self.name(), *self.arguments(given), f"-o{output}", "--quiet"]
            if self.has_terminals and self.leaves_turns_behind(given):
                feedback.pushWarning(
                    "The layer's GeoPackage has turn rules, which a layer does not bring along. "
                    "To obey them, give it as a file"
                )
            report = tool.run(arguments, feedback)
            for note in report.get("notes", []):
                feedback.pushInfo(note)
            self.results = {}
            for name, figure in self.figures.items():
                self.results[name] = number = _first_at(report, figure["pointers"])
                if number is not None:
                    feedback.pushInfo(f"{figure['title']}: {number}")
            for name, layer in self.layers.items():
                self.deliver(QgsVectorLayer(f"{output}|layername={layer['name']}"), name, given)
        return self.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> Values:
        for name, described in self.layers.items():
            if layer := QgsProcessingUtils.mapLayerFromString(self.results.get(name, ""), context):
                apply_style(layer, described["style"])
                if layer.providerType() == "ogr":
                    save_style(layer)
        return self.results

    def leaves_turns_behind(self, given: Given) -> bool:
        layer = self.parameterAsVectorLayer(given.values, "INPUT", given.context)
        file = layer.source().split("|")[0] if layer else ""
        if not file.lower().endswith(".gpkg") or given.flag("IGNORE_TURNS"):
            return False
        return bool(QgsVectorLayer(f"{file}|layername=forbidden_turns").isValid())

    def arguments(self, given: Given) -> list[str]:
        layer = given.exported("INPUT")
        file = self.parameterAsFile(given.values, "FILE", given.context)
        if bool(layer) == bool(file):
            raise QgsProcessingException("Give the network either as a layer or as a file")
        try:
            more = shlex.split(given.text("OPTIONS"))
        except ValueError as error:
            raise QgsProcessingException(f"More options: {error}") from error
        if given.flag("IGNORE_TURNS"):
            more.append("--turns=ignore")
        if not any(word.startswith("--profile") for word in more):
            profile = self.profiles[self.parameterAsEnum(given.values, "PROFILE", given.context)]
            more.append(f"--profile={profile}")
        own = [word for option in self.options for word in option.arguments(given)]
        return [layer or str(Path(file).absolute()), *own, *more]

    def deliver(self, layer: QgsVectorLayer, name: str, given: Given) -> None:
        if not layer.isValid():  # Not every result has every layer.
            return
        sink, destination = self.parameterAsSink(
            given.values, name, given.context, layer.fields(), layer.wkbType(), layer.crs()
        )
        if sink is None:
            return
        if not sink.addFeatures(list(layer.getFeatures()), QgsFeatureSink.Flag.FastInsert):
            raise QgsProcessingException(f"{destination} cannot be written: {sink.lastError()}")
        self.results[name] = destination


def _first_at(report: Values, pointers: list[str]) -> Any:
    for pointer in pointers:
        *parents, last = pointer.split("/")[1:]
        members = report
        for key in parents:
            members = members.get(key) or {}
        if last in members:
            return members[last]
    return None
