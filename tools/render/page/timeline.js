// The curve of a map with a timeline, and the slider that moves through it. page.js calls these.
"use strict";

const grouped = (amount) => amount.toLocaleString("en");

/** Paints the marks of a sheet of moments as they are in `layer.frame`. Its polygons are upright rectangles. */
function momentLayer(sheet) {
  const paths = sheet.marks.map(([path]) => path);
  const layer = paintedLayer(paths, sheet.shape === "polygon" ? { zIndex: 1 } : { pane: "signs" }, (context, point, count, index) => {
    const [, weight, frames] = sheet.marks[index];
    const share = Number(frames[layer.frame] ?? 0) / 9;
    if (share === 0) return;
    const { colour, width } = sheet.pens[Math.ceil(share * sheet.pens.length) - 1];
    context.beginPath();
    if (sheet.shape === "point") {
      context.arc(...point(0), (width * weight * Math.sqrt(share)) / 2, 0, 2 * Math.PI);
      context.fillStyle = colour;
      context.fill();
      return;
    }
    if (sheet.shape === "polygon") {
      const [[left, bottom], [right, top]] = [point(0), point(2)].map((corner) => corner.map(Math.round));
      Object.assign(context, { fillStyle: colour }).fillRect(left, top, right - left, bottom - top);
      return;
    }
    for (let i = 0; i < count; i++) context.lineTo(...point(i));
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: "round" }).stroke();
  });
  layer.frame = 0;
  return layer;
}

/** Returns a function that marks one point of the curve, or none. */
function drawCurve(parent, { curve, bestCase, noun }) {
  const [left, right, top, bottom] = [8, 280, 16, 110];
  const [minutes, total] = [0, 1].map((axis) => Math.max(curve.at(-1)[axis], bestCase.at(-1)?.[axis] ?? 0));
  const x = (minute) => left + ((right - left) * minute) / (minutes || 1);
  const y = (amount) => bottom - ((bottom - top) * amount) / (total || 1);
  const chart = svgElement(parent, "svg", { viewBox: "0 0 288 128", role: "img", "aria-label": `${noun} safe over time` });
  const lineOf = (points) => points.map(([minute, amount]) => `${x(minute)},${y(amount)}`).join(" ");
  const line = lineOf(curve);
  svgElement(chart, "polygon", { points: `${left},${bottom} ${line} ${x(curve.at(-1)[0])},${bottom}`, class: "area" });
  svgElement(chart, "path", { d: `M${left} ${top}H${right}M${left} ${y(0.9 * total)}H${right}`, class: "rule" });
  svgElement(chart, "polyline", { points: line, class: "curve" });
  if (bestCase.length > 0) {
    svgElement(chart, "polyline", { points: lineOf(bestCase), class: "best" });
    svgElement(chart, "text", { x: right, y: top - 4, "text-anchor": "end" }, "dashed: the best case");
  }
  svgElement(chart, "text", { x: left, y: top - 4 }, `${grouped(total)} ${noun}`);
  svgElement(chart, "text", { x: right - 2, y: y(0.9 * total) + 12, "text-anchor": "end" }, "90%");
  svgElement(chart, "text", { x: left, y: bottom + 14 }, "0");
  svgElement(chart, "text", { x: right, y: bottom + 14, "text-anchor": "end" }, `${Math.ceil(minutes)} min`);
  const dot = svgElement(chart, "circle", { r: 4, visibility: "hidden" });
  return (point) => {
    dot.setAttribute("visibility", point ? "visible" : "hidden");
    if (!point) return;
    dot.setAttribute("cx", x(point[0]));
    dot.setAttribute("cy", y(point[1]));
  };
}

/** `show(frame)` is called with each frame that is chosen, and with null for the whole time. */
function addTimeline(section, timeline, show) {
  const { curve, caught, noun } = timeline;
  element(section, "h2", "Safe over time");
  const mark = drawCurve(section, timeline);
  const slider = Object.assign(element(section, "input"), { type: "range", min: 0, max: curve.length - 1, value: 0 });
  slider.setAttribute("aria-label", "Time");
  const caption = element(section, "p");
  const whole = element(section, "button", "Show the whole evacuation");
  const choose = (frame) => {
    const point = frame === null ? null : curve[frame];
    caption.textContent = point
      ? `After ${point[0]} minutes, ${grouped(point[1])} ${noun} are safe${caught[frame] ? `, and ${grouped(caught[frame])} are caught` : ""}.`
      : "Move the slider to see each moment.";
    whole.hidden = !point;
    mark(point);
    show(frame);
  };
  slider.oninput = () => choose(Number(slider.value));
  whole.onclick = () => {
    slider.value = 0;
    choose(null);
  };
  choose(null);
}
