"""A Processing provider for QGIS. The methods in camel case are those that QGIS calls."""

from typing import Any

from qgis.core import QgsApplication, QgsMessageLog, QgsProcessingException, QgsProcessingProvider

from . import tool
from .algorithm import Algorithm, styled_layers


class Provider(QgsProcessingProvider):
    trouble = ""

    def id(self) -> str:
        return "planarflow"

    def name(self) -> str:
        return "planarflow"

    def loadAlgorithms(self) -> None:
        """One for each question that has something to draw."""
        self.trouble = ""
        try:
            for question in filter(styled_layers, tool.questions()):
                self.addAlgorithm(Algorithm(question))
        except QgsProcessingException as error:
            self.trouble = str(error)
            QgsMessageLog.logMessage(self.trouble, "planarflow")

    def warningMessage(self) -> str:
        return self.trouble


class Plugin:
    def __init__(self) -> None:
        self.provider = Provider()

    def initProcessing(self) -> None:
        QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self.provider)


def classFactory(_interface: Any) -> Plugin:
    return Plugin()
