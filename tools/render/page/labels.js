// Places badges and names for the present view, as svg_labels.cpp does for the figure.
"use strict";

const BADGE_RADIUS = 10;
const MOST_WITH_NAMES = 6;
const MOST_STREETS = 16;
const STEP = 5;
const PIXELS_FOR_A_NAME = 14000;

function svgElement(parent, tag, attributes, text = "") {
  const child = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  parent.append(child);
  return child;
}

const boxAround = ({ x, y }, width, height = width) =>
  L.bounds([x - width / 2, y - height / 2], [x + width / 2, y + height / 2]);

const inkOn = (colour) => (parseInt(colour.slice(1, 3), 16) < 128 ? "#fff" : "#1b1f24");

/** The line's points in the view, at even steps. */
function samplesOf(points, view) {
  const origin = map.project(map.containerPointToLatLng([0, 0]));
  const line = points.map((point) => map.project(point).subtract(origin));
  const samples = [];
  let along = 0;
  for (let i = 1; i < line.length; i++) {
    const inView = L.LineUtil.clipSegment(line[i - 1], line[i], view, false, false);
    if (!inView) continue;
    const [from, to] = inView;
    const length = from.distanceTo(to);
    for (; along < length; along += STEP) samples.push(to.subtract(from).multiplyBy(along / length).add(from));
    along -= length;
  }
  return samples;
}

/** Returns a test of whether any of the lines passes through a box. */
function tracesOf(lines, view) {
  const cellOf = (pixels) => Math.floor(pixels / 3);
  const key = (column, row) => 10000 * column + row;
  const cells = new Set(lines.flatMap((line) => samplesOf(line, view)).map(({ x, y }) => key(cellOf(x), cellOf(y))));
  return ({ min, max }) => {
    for (let column = cellOf(min.x); column <= cellOf(max.x); column++) {
      for (let row = cellOf(min.y); row <= cellOf(max.y); row++) if (cells.has(key(column, row))) return true;
    }
    return false;
  };
}

class Labeller {
  /** `obstacles` are elements of the page that lie over the map. */
  constructor(svg, obstacles, layers) {
    this.svg = svg;
    this.view = L.bounds([0, 0], map.getSize());
    const { x, y } = map.getContainer().getBoundingClientRect();
    this.taken = obstacles.map((obstacle) => {
      const { left, top, right, bottom } = obstacle.getBoundingClientRect();
      return L.bounds([left - x, top - y], [right - x, bottom - y]);
    });
    this.written = new Set();
    const linesOf = (isHighlighted) => layers.flatMap((layer) => (layer.isHighlighted === isHighlighted ? layer.lines : []));
    this.crossesHighlight = tracesOf(linesOf(true), this.view);
    this.crossesResult = tracesOf(linesOf(false), this.view);
  }

  /** Takes all of the boxes or none. */
  take(...boxes) {
    const isFree = (box) => this.view.contains(box) && !this.crossesHighlight(box) && !this.taken.some((other) => other.intersects(box));
    return boxes.every(isFree) && this.taken.push(...boxes) > 0;
  }

  spotNear(anchor) {
    for (let ring = 0; ring < 60; ring++) {
      const spots = 8 + 4 * ring;
      for (let spot = 0; spot < spots; spot++) {
        const angle = (2 * Math.PI * spot) / spots - 0.5;
        const middle = L.point(Math.cos(angle), Math.sin(angle)).multiplyBy(24 + 10 * ring).add(anchor);
        if (this.take(boxAround(middle, 2 * BADGE_RADIUS + 2))) return middle;
      }
    }
    return null;
  }

  drawBadges(entries) {
    const inView = entries
      .map((entry) => ({ entry, anchor: map.latLngToContainerPoint(entry.anchor) }))
      .filter(({ anchor }) => this.view.contains(anchor));
    this.taken.push(...inView.map(({ anchor }) => boxAround(anchor, 10)));
    const badges = inView.map((badge) => ({ ...badge, middle: this.spotNear(badge.anchor) })).filter((badge) => badge.middle);
    for (const { anchor, middle } of badges) {
      svgElement(this.svg, "line", { x1: anchor.x, y1: anchor.y, x2: middle.x, y2: middle.y });
    }
    for (const { entry, anchor, middle } of badges) {
      const badge = svgElement(this.svg, "circle", { class: "badge", cx: middle.x, cy: middle.y, r: BADGE_RADIUS, fill: entry.colour });
      badge.onclick = entry.show;
      svgElement(this.svg, "text", { class: "tag", x: middle.x, y: middle.y, fill: inkOn(entry.colour) }, entry.tag);
      if (badges.length > MOST_WITH_NAMES) continue;
      const side = middle.x < anchor.x ? -1 : 1;
      this.write("entry", entry.name, (width, height) => {
        const boxes = [side, -side].map((way) => boxAround(middle.add([way * (BADGE_RADIUS + 4 + width / 2), 0]), width, height));
        return boxes.find((box) => !this.crossesResult(box) && this.take(box))?.getCenter();
      });
    }
  }

  /** `findSpot(width, height)` takes room and returns its middle, which may have `degrees`. */
  write(kind, text, findSpot) {
    const label = svgElement(this.svg, "text", { class: `label ${kind}` }, text);
    const { width, height } = label.getBBox();
    const spot = findSpot(width, height);
    if (!spot) return void label.remove();
    label.setAttribute("transform", `translate(${spot.x} ${spot.y}) rotate(${spot.degrees ?? 0})`);
    if (kind !== "digit") this.written.add(text);
    return true;
  }

  writeAt(kind, text, at) {
    const around = [[1, 0], [-1, 0], [0, -1], [0, 1]];
    const farther = [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -2], [0, 2]];
    const shifts = { digit: [[0, 0]], station: around, terminal: [...around, ...farther] }[kind] ?? [[0, 0], [0, -1], [0, 1]];
    const margin = kind === "digit" ? 0 : 6;
    if (kind === "terminal") this.taken.push(boxAround(at, 7));
    if (kind === "station" && !this.take(boxAround(at, 7))) return false;
    const isWritten = this.write(kind, text, (width, height) => {
      const boxes = shifts.map(([x, y]) => boxAround(at.add([x * (width / 2 + 9), y * (height + 2)]), width + margin, height + margin));
      return [...boxes.filter((box) => !this.crossesResult(box)), ...boxes].find((box) => this.take(box))?.getCenter();
    });
    if (isWritten && kind === "station") svgElement(this.svg, "rect", { x: at.x - 2.5, y: at.y - 2.5, width: 5, height: 5 });
    return isWritten;
  }

  /** Beside a straight stretch, of which those nearer the line's middle come first. */
  writeAlong(kind, text, points) {
    const samples = samplesOf(points, this.view);
    if (samples.length < 4) return false;
    return this.write(kind, text, (width, height) => {
      const span = Math.ceil((0.8 * width) / STEP);
      const starts = samples.length - span;
      for (let i = 0; i < starts; i++) {
        const first = (starts >> 1) + (i % 2 === 0 ? i / 2 : -(i + 1) / 2);
        const [from, to] = [samples[first], samples[first + span]].sort((one, other) => one.x - other.x);
        if (Math.abs(from.distanceTo(to) / (STEP * span) - 1) > 0.04) continue;
        const heading = to.subtract(from).divideBy(from.distanceTo(to));
        const middle = from.add(to).divideBy(2).add([0.8 * height * heading.y, -0.8 * height * heading.x]);
        const reach = Math.floor(width / 2 / STEP);
        const boxes = Array.from({ length: 2 * reach + 1 }, (_, k) =>
          boxAround(heading.multiplyBy((k - reach) * STEP).add(middle), 1.2 * height),
        );
        const isCrossed = boxes.some((box) => this.crossesResult(boxAround(box.getCenter(), 8)));
        if (!isCrossed && this.take(...boxes)) return { ...middle, degrees: (Math.atan2(heading.y, heading.x) * 180) / Math.PI };
      }
      return null;
    });
  }

  writeNames(names) {
    let room = (this.view.max.x * this.view.max.y) / PIXELS_FOR_A_NAME;
    let streets = MOST_STREETS;
    for (const { kind, text, points } of names) {
      const isPlace = ["town", "village", "station"].includes(kind);
      if (this.written.has(text) || (isPlace && room <= 0) || (kind === "street" && streets === 0)) continue;
      const at = map.latLngToContainerPoint(points[0]);
      const isWritten =
        points.length > 1 ? this.writeAlong(kind, text, points) : this.view.contains(at) && this.writeAt(kind, text, at);
      if (!isWritten) continue;
      room -= 1;
      if (kind === "street") streets -= 1;
    }
  }
}

/** Keeps the labels in STEP with the view, and with the layers that are switched on. */
function addLabels(layers) {
  const names = data.names.map(([kind, text, path]) => ({ kind, text, points: places(path) }));
  const svg = svgElement(map.createPane("labels"), "svg", { id: "labels" });
  const redraw = () => {
    svg.replaceChildren();
    L.DomUtil.setPosition(svg, map.containerPointToLayerPoint([0, 0]));
    const shown = layers.filter((layer) => map.hasLayer(layer));
    const labeller = new Labeller(svg, [...document.querySelectorAll(".leaflet-control")], shown);
    labeller.drawBadges(shown.flatMap((layer) => layer.entries ?? []));
    labeller.writeNames(names);
  };
  map.on("zoomstart", () => svg.replaceChildren()).on("moveend", redraw);
  layers.filter((layer) => layer.entries?.length).forEach((layer) => layer.on("add remove", redraw));
  redraw();
}
