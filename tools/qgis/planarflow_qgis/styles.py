"""The look of each layer, in the colours of the map page."""

from qgis.core import (
    Qgis,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)

BLUE, SKY, AMBER, RED, GREEN = "#0072b2", "#56b4e9", "#e69f00", "#d55e00", "#009e73"
BLACK, PINK = "#1b1f24", "#cc79a7"

#: For each layer, the label, the filter and the colour of its classes.
CLASSES = {
    "flow": [
        ("Up to half full", '"saturation" <= 0.5', SKY),
        ("More than half full", '"saturation" > 0.5 AND "saturation" < 1', BLUE),
        ("Full", '"saturation" >= 1', AMBER),
    ],
    "cut": [("Bottleneck", "", BLACK)],
    "terminals": [("From", "\"role\" = 'source'", GREEN), ("To", "\"role\" = 'sink'", PINK)],
    "critical": [("Loss if closed", "", RED)],
    "widen": [("Gain if widened", "", GREEN)],
    "crossings": [
        ("Probably a missing junction", '"on_ground"', RED),
        ("Bridge or tunnel", 'NOT "on_ground"', BLUE),
    ],
    "crossing_edges": [("Outside the planar part", "", AMBER)],
    "pockets": [("Worst pocket", '"pocket" = 1', RED), ("Further pockets", '"pocket" > 1', AMBER)],
    "pocket_exits": [("Way out of a pocket", "", BLACK)],
    "streets": [("Vehicles", "", BLUE)],
    "stranded": [
        ("No street", "\"reason\" = 'no_street'", AMBER),
        ("No route", "\"reason\" = 'no_route'", RED),
        ("No room", "\"reason\" = 'no_room'", PINK),
    ],
    "arrivals": [("Safe here", "", GREEN)],
    "areas": [("One exit", "", AMBER)],
    "exits": [("The only exit", "", BLACK)],
}
WIDTH_FIELDS = {"flow": "flow", "critical": "loss", "widen": "gain", "streets": "vehicles"}
LABELLED = ("cut", "pocket_exits")

#: QGIS 3.26 replaced two calls, and QGIS 4 does not promise to keep the old ones.
BEFORE_3_26 = Qgis.versionInt() < 32600


def apply_style(layer: QgsVectorLayer, name: str) -> None:
    if not layer.isSpatial():
        return
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, colour in CLASSES[name]:
        symbol = _symbol(layer, name, colour)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=condition, label=label))
    layer.setRenderer(QgsRuleBasedRenderer(root))
    if name in LABELLED:
        layer.setLabeling(QgsVectorLayerSimpleLabeling(_all_names()))
        layer.setLabelsEnabled(True)


def save_style(layer: QgsVectorLayer) -> None:
    """Beside the layer's file, where QGIS finds it on opening that."""
    if BEFORE_3_26:
        layer.saveDefaultStyle()
    else:
        layer.saveDefaultStyle(QgsMapLayer.StyleCategory.AllStyleCategories)


def _all_names() -> QgsPalLayerSettings:
    labels = QgsPalLayerSettings()
    labels.fieldName = "name"
    labels.placement = QgsPalLayerSettings.Placement.Horizontal
    if BEFORE_3_26:
        labels.displayAll = True
    else:
        placement = labels.placementSettings()
        placement.setOverlapHandling(Qgis.LabelOverlapHandling.AllowOverlapIfRequired)
        placement.setAllowDegradedPlacement(True)
    return labels


def _symbol(layer: QgsVectorLayer, name: str, colour: str) -> QgsSymbol:
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "white"})
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        fill = QgsFillSymbol.createSimple({"color": colour, "outline_color": colour})
        fill.setOpacity(0.4)
        return fill
    width = "2" if name in LABELLED else "0.8"
    symbol = QgsLineSymbol.createSimple({"color": colour, "width": width, "capstyle": "round"})
    if field := WIDTH_FIELDS.get(name):
        largest = layer.maximumValue(layer.fields().indexOf(field)) or 1
        scaled = QgsProperty.fromExpression(f'0.3 + 1.5 * coalesce("{field}" / {largest}, 1)')
        stroke_width = QgsSymbolLayer.Property.PropertyStrokeWidth
        symbol.symbolLayer(0).setDataDefinedProperty(stroke_width, scaled)
    return symbol
