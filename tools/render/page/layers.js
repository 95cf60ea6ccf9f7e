// Turns the sheets that html_page.cpp writes into Leaflet's layers. page.js calls these.
"use strict";

/** Paints lines tile by tile, which stays quick with any number of them. */
function paintedLayer(paths, options, paint, finish = () => {}) {
  const lines = paths.map(decode);
  const boxes = lines.map((steps) => {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    steps.forEach((value, i) => {
      box[i % 2] = Math.min(box[i % 2], value);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
    });
    return box;
  });
  const layer = L.gridLayer({ tileSize: 512, maxZoom: 22, updateWhenZooming: false, noWrap: true, ...options });
  layer.createTile = ({ x, y, z }) => {
    const tile = document.createElement("canvas");
    tile.width = tile.height = 512 * devicePixelRatio;
    const context = tile.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const corner = map.project(place(0, 0), z).subtract([512 * x, 512 * y]);
    const scale = (map.project(place(1e6, 0), z).x - map.project(place(0, 0), z).x) / 1e6;
    const at = (steps, i) => [corner.x + scale * steps[i], corner.y - scale * steps[i + 1]];
    boxes.forEach((box, index) => {
      const [left, bottom] = at(box, 0);
      const [right, top] = at(box, 2);
      if (right < -20 || left > 532 || bottom < -20 || top > 532) return;
      paint(context, (i) => at(lines[index], 2 * i), lines[index].length / 2, index);
    });
    finish(context);
    return tile;
  };
  return layer;
}

function backdropLayer(sheet) {
  const trace = (context, point, count) => {
    context.moveTo(...point(0));
    for (let i = 1; i < count; i++) context.lineTo(...point(i));
  };
  const layerOfPen = ({ colour, width }, pen) =>
    paintedLayer(sheet.marks[pen].split(";").filter(Boolean), { zIndex: 2 + 4 * data.sheets.indexOf(sheet) + pen }, trace, (context) => {
      Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: width, lineJoin: "round" });
      if (sheet.shape === "polygon") context.fill();
      else context.stroke();
    });
  return L.layerGroup(sheet.pens.map(layerOfPen));
}

/** An arrow on each line of a flow that is long enough, or crosses on closed lines, well apart. */
function signLayer(sheet) {
  const paths = sheet.marks.map(([path]) => path);
  return paintedLayer(paths, { pane: "signs" }, (context, point, count, index) => {
    const [first, last] = [point(0), point(count - 1)];
    const [from, to] = [point((count >> 1) - 1), point(count >> 1)];
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const apart = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);
    const isCross = sheet.style === "closed";
    context.signs ??= [];
    if (isCross ? context.signs.some((other) => apart(other, middle) < 30) : apart(first, last) < 26) return;
    context.signs.push(middle);
    const [, pen, weight] = sheet.marks[index];
    const { colour, width } = sheet.pens[pen];
    context.save();
    context.translate(...middle);
    if (isCross) {
      const cross = new Path2D("M-4.5 -4.5l9 9m0 -9l-9 9");
      Object.assign(context, { lineCap: "round", strokeStyle: "#fff", lineWidth: 5.5 }).stroke(cross);
      Object.assign(context, { strokeStyle: colour, lineWidth: 2.6 }).stroke(cross);
    } else {
      const size = 3 + 0.7 * width * weight;
      context.rotate(Math.atan2(to[1] - from[1], to[0] - from[0]));
      context.fillStyle = colour;
      context.fill(new Path2D(`M${size} 0L${-size} ${0.8 * size}V${-0.8 * size}Z`));
    }
    context.restore();
  });
}

function hatching(colour) {
  const tile = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  const context = Object.assign(tile.getContext("2d"), { strokeStyle: colour, lineWidth: 1.3 });
  context.stroke(new Path2D("M-2 2l4 -4M0 8l8 -8M6 10l4 -4"));
  return context.createPattern(tile, "repeat");
}

function popup(sheet, values) {
  const table = document.createElement("table");
  sheet.fields.forEach((field, i) => {
    if (values[i] === "") return;
    const row = element(table, "tr");
    const shown = { true: "yes", false: "no" };
    element(row, "th", field.replace("_", " "));
    if (field === "saturation") element(row, "td", `${Math.round(100 * values[i])}%`);
    else element(row, "td", field === "assumed" || field === "on_ground" ? shown[values[i]] : values[i]);
  });
  return table;
}

function shape(sheet, points, holes, colour, width, isRing = false) {
  const isClosed = sheet.style === "closed";
  if (sheet.shape === "polygon") {
    const fill = isClosed ? { fillColor: hatching(colour), fillOpacity: 0.6 } : { fillOpacity: 0.1 };
    return L.polygon([points, ...holes.map(places)], { color: colour, weight: 1, ...fill });
  }
  if (points.every((point) => point.equals(points[0]))) {
    if (isRing) return L.circleMarker(points[0], { radius: 0.375 * width, color: colour, weight: width / 4, fillColor: "#fff", fillOpacity: 1 });
    const radius = sheet.shape === "point" ? width / 2 : width;
    return L.circleMarker(points[0], { radius, color: "#fff", weight: 1, fillColor: colour, fillOpacity: 1 });
  }
  const dashes = isClosed || sheet.style === "dashed" ? { dashArray: "4 3", lineCap: "butt" } : {};
  return L.polyline(points, { color: colour, weight: width, ...dashes });
}

/** Its `entries` are those of the key, each with a function that zooms to it. Labels avoid its `lines`. */
function markLayer(sheet) {
  const layer = Object.assign(L.layerGroup(), { entries: [], lines: [], isHighlighted: ["highlighted", "closed"].includes(sheet.style) });
  const dots = [];
  const hasRim = sheet === data.sheets.find((other) => other.style === "highlighted");
  const drawnMarks = sheet.marks.map(([path, pen, weight, entry, values, holes]) => {
    const points = places(path);
    const { colour, width, isRing } = sheet.pens[pen];
    if (hasRim) shape(sheet, points, holes, "#fff", width * weight + 4).addTo(layer);
    if (sheet.style === "dashed") L.polyline(points, { color: "#fff", weight: width, interactive: false }).addTo(layer);
    const drawn = shape(sheet, points, holes, colour, width * weight, isRing).bindPopup(() => popup(sheet, values));
    // Leaflet leaves out a line that is shorter than a pixel, as a bottleneck often is.
    const dot = { radius: (width * weight) / 2, stroke: false, fillColor: colour, fillOpacity: 1, interactive: false };
    if (sheet.style === "highlighted") dots.push(L.circleMarker(points[0], dot));
    const show = () => {
      layer.addTo(map);
      map.fitBounds(points, { maxZoom: map.getMaxZoom() - 2, padding: [60, 60], animate: false });
      drawn.openPopup();
    };
    if (sheet.shape === "line") layer.lines.push(points);
    if (entry) layer.entries.push({ ...entry, anchor: places(entry.anchor)[0], colour: sheet.badge, show });
    return drawn;
  });
  [...dots, ...drawnMarks].forEach((drawn) => drawn.addTo(layer));
  if (sheet.shape === "line" && ["arrows", "closed"].includes(sheet.style)) signLayer(sheet).addTo(layer);
  return layer;
}
