// Lays out the data that html_page.cpp writes. Text from it enters the page only as textContent.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const panel = document.getElementById("panel");
const STEPS_PER_PLAIN_UNIT = 2 ** 14;

function element(parent, tag, text = "", className = "") {
  const child = document.createElement(tag);
  Object.assign(child, { textContent: text, className });
  parent.append(child);
  return child;
}

function decode(path) {
  const steps = path.split(" ").map(Number);
  for (let i = 2; i < steps.length; i++) steps[i] += steps[i - 2];
  return steps;
}

function place(x, y) {
  if (!data.mercator) return L.latLng(y / STEPS_PER_PLAIN_UNIT, x / STEPS_PER_PLAIN_UNIT);
  const metres = L.point(data.origin[0] + x * data.step, data.origin[1] + y * data.step);
  return L.Projection.SphericalMercator.unproject(metres);
}

function places(path) {
  const steps = decode(path);
  return Array.from({ length: steps.length / 2 }, (_, i) => place(steps[2 * i], steps[2 * i + 1]));
}

const plainCrs = L.extend({}, L.CRS.Simple, {
  distance: (a, b) =>
    L.CRS.Simple.distance(a, b) * STEPS_PER_PLAIN_UNIT * data.step * (data.metresPerUnit || 1),
});
const map = L.map("map", {
  crs: data.mercator ? L.CRS.EPSG3857 : plainCrs,
  renderer: L.canvas({ tolerance: 6 }),
  maxZoom: data.mercator ? 19 : 14,
  zoomSnap: 0.25,
  fadeAnimation: false,
});
map.fitBounds(places(data.frame));
map.createPane("signs");

function addKey(sheet, entries) {
  const section = element(panel, "section", "", "key");
  element(section, "h2", sheet.title);
  for (const { tag, name, remark, amount, colour, show } of entries) {
    const button = Object.assign(element(section, "button"), { onclick: show });
    element(button, "i", tag).style.cssText = `background: ${colour}; color: ${inkOn(colour)}`;
    element(button, "span", name);
    element(button, "b", amount);
    element(button, "small", remark);
  }
  if (sheet.rest !== "") element(section, "p", sheet.rest);
}

function addSwitch(parent, title, layer, shown) {
  const label = element(parent, "label");
  const box = Object.assign(element(label, "input"), { type: "checkbox", checked: shown });
  label.append(title);
  box.onchange = () => (box.checked ? layer.addTo(map) : layer.remove());
  layer.on("add", () => (box.checked = true));
  if (shown) layer.addTo(map);
}

function addPens(parent, sheet) {
  for (const { meaning, colour, width, isRing } of sheet.pens.filter((pen) => pen.meaning !== "")) {
    const row = element(parent, "div", "", "pen");
    const sizes = { point: [width, width], line: [22, Math.max(width, 2)], polygon: [22, 12] };
    const [across, down] = sizes[sheet.shape];
    element(row, "i", "", isRing ? "ring" : `${sheet.shape} ${sheet.style}`).style.cssText =
      `color: ${colour}; width: ${across}px; height: ${down}px; margin: 0 ${(22 - across) / 2}px;`;
    row.append(meaning);
    if (meaning !== sheet.title) continue;
    row.lastChild.remove();
    parent.firstChild.append(row);
  }
}

function addScale() {
  const scale = L.control.scale({ imperial: false }).addTo(map).getContainer().firstChild;
  const inUnits = () => (scale.textContent = scale.textContent.replace(" km", "000 m").replace(" m", " units"));
  if (data.metresPerUnit === 0) map.on("moveend", inUnits).whenReady(inUnits);
}

function addNorth() {
  const arrow = element(document.createDocumentFragment(), "div", "N", "north");
  Object.assign(L.control({ position: "topright" }), { onAdd: () => arrow }).addTo(map);
}

/** Leaflet takes a credit as markup. */
function asMarkup(text) {
  return element(document.createDocumentFragment(), "span", text).innerHTML;
}

function addTiles(parent, { address, credit, needsReferer }) {
  if (needsReferer && location.protocol === "file:") {
    element(parent, "p", "For a background map, put this page on a web server, or make it with --tiles.", "quiet");
    return;
  }
  const tiles = L.tileLayer(address, { attribution: asMarkup(credit), className: "basemap", maxZoom: 19 });
  addSwitch(parent, "Background map (needs the internet)", tiles, false);
}

function layerOf(sheet) {
  if (sheet.style === "backdrop") return backdropLayer(sheet);
  return sheet.time === "moment" ? momentLayer(sheet) : markLayer(sheet);
}

element(panel, "h1", data.title);
element(panel, "p", data.question, "quiet");
element(panel, "p", data.answer, "answer");
data.findings.forEach((finding) => element(panel, "p", finding));
const clock = data.timeline && element(panel, "section", "", "timeline");
if (data.chart !== "") {
  element(panel, "h2", data.chart);
  panel.append(document.getElementById("chart").content);
}
const layers = data.sheets.map(layerOf);
layers.forEach((layer, i) => layer.entries?.length && addKey(data.sheets[i], layer.entries));
if (data.assumptions.length > 0) element(panel, "h2", "Assumptions");
data.assumptions.forEach((assumption) => element(panel, "p", assumption, "quiet"));
element(panel, "h2", "Legend");
const legend = element(panel, "section");
const entries = data.sheets.map((sheet, i) => {
  const entry = document.createElement("div");
  legend.prepend(entry);
  addSwitch(entry, sheet.title, layers[i], sheet.shown);
  addPens(entry, sheet);
  return entry;
});
if (clock) {
  addTimeline(clock, data.timeline, (frame) =>
    data.sheets.forEach(({ time }, i) => {
      if (time === "always") return;
      entries[i].hidden = (time === "whole") !== (frame === null);
      layers[i].frame = frame;
      if (entries[i].hidden) layers[i].remove();
      else if (map.hasLayer(layers[i])) layers[i].redraw?.();
      else if (entries[i].querySelector("input").checked) layers[i].addTo(map);
    }),
  );
}
if (data.mercator) {
  addTiles(legend, data.tiles);
  addNorth();
}
element(panel, "button", "Print as a brief of one page", "print").onclick = () => window.print();
element(panel, "p", data.credit, "quiet");
if (data.command !== "") element(panel, "p", data.command, "quiet");
if (data.attribution !== "") map.attributionControl.addAttribution(asMarkup(data.attribution));
addScale();
addLabels(layers);
