"""A style of the registry as a renderer and labels."""

from typing import Any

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

#: QGIS 3.26 replaced two calls, and QGIS 4 does not promise to keep the old ones.
BEFORE_3_26 = Qgis.versionInt() < 32600


def apply_style(layer: QgsVectorLayer, style: dict[str, Any]) -> None:
    if not layer.isSpatial():
        return
    root = QgsRuleBasedRenderer.Rule(None)
    for rows in style["classes"]:
        symbol = _symbol(layer, style, rows["colour"])
        root.appendChild(
            QgsRuleBasedRenderer.Rule(symbol, filterExp=rows["filter"], label=rows["label"])
        )
    layer.setRenderer(QgsRuleBasedRenderer(root))
    if style["labelled"]:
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


def _symbol(layer: QgsVectorLayer, style: dict[str, Any], colour: str) -> QgsSymbol:
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "white"})
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        fill = QgsFillSymbol.createSimple({"color": colour, "outline_color": colour})
        fill.setOpacity(0.4)
        return fill
    width = "2" if style["labelled"] else "0.8"
    symbol = QgsLineSymbol.createSimple({"color": colour, "width": width, "capstyle": "round"})
    if field := style["width_field"]:
        largest = layer.maximumValue(layer.fields().indexOf(field)) or 1
        scaled = QgsProperty.fromExpression(f'0.3 + 1.5 * coalesce("{field}" / {largest}, 1)')
        stroke_width = QgsSymbolLayer.Property.PropertyStrokeWidth
        symbol.symbolLayer(0).setDataDefinedProperty(stroke_width, scaled)
    return symbol
