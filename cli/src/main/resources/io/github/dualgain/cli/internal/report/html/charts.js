// Draws what Chart.java describes. Names reach the page only as text, never as markup.

const RATIO = window.devicePixelRatio;
const inks = new Map();

/** The drawing style that inks.css gives a class. */
function ink(name) {
  if (!inks.has(name)) {
    const probe = document.body.appendChild(document.createElement("i"));
    probe.className = name;
    const read = (property) => getComputedStyle(probe).getPropertyValue(`--${property}`).trim();
    const dash = RATIO * read("dash");
    inks.set(name, {
      stroke: read("ink"),
      fill: read("fill"),
      width: Number(read("width")),
      dash: dash ? [dash, 0.7 * dash] : [],
      mark: read("mark"),
    });
    probe.remove();
  }
  return inks.get(name);
}

/** Fills and strokes a path through points in canvas pixels. */
function paint(context, style, points, closed) {
  context.save();
  context.beginPath();
  points.forEach(([x, y]) => context.lineTo(x, y));
  if (closed) {
    context.closePath();
    context.fillStyle = style.fill;
    context.fill();
  }
  context.strokeStyle = style.stroke;
  context.lineWidth = RATIO * style.width;
  context.setLineDash(style.dash);
  context.stroke();
  context.restore();
}

function paintBox(context, style, left, top, right, bottom) {
  paint(context, style, [[left, top], [right, top], [right, bottom], [left, bottom]], true);
}

function paintPoint(context, style, [x, y]) {
  const radius = RATIO * (style.mark === "dots" ? 2.5 : style.mark === "point" ? 3.5 : 5);
  if (style.mark === "cross") {
    paint(context, style, [[x - radius, y - radius], [x + radius, y + radius]]);
    paint(context, style, [[x - radius, y + radius], [x + radius, y - radius]]);
    return;
  }
  const circle = Array.from({ length: 24 }, (_, k) => (k * Math.PI) / 12)
    .map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  paint(context, { ...style, fill: style.mark === "ring" ? "transparent" : style.stroke }, circle, true);
}

const hasLine = (style) => ["line", "steps", "dots"].includes(style.mark);
const hasPoints = (style) => ["dots", "point", "ring", "cross"].includes(style.mark);
const pixel = (plot, [x, y]) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
const embedded = (element) => JSON.parse(element.querySelector("script").textContent);

function drawKey(key) {
  const style = ink(key.className);
  const canvas = key.appendChild(document.createElement("canvas"));
  const [width, height] = [canvas.width, canvas.height] = [24 * RATIO, 14 * RATIO];
  const context = canvas.getContext("2d");
  if (style.fill !== "transparent") {
    const inset = RATIO * (style.mark === "bars" ? 8 : 1);
    paintBox(context, style, inset, RATIO, width - inset, height - RATIO);
  } else if (hasLine(style)) {
    paint(context, style, [[0, height / 2], [width, height / 2]]);
  }
  if (hasPoints(style)) {
    paintPoint(context, style, [width / 2, height / 2]);
  }
}

function drawBands(plot, bands) {
  const { left, width } = plot.bbox;
  for (const band of bands) {
    const height = (value, open) => (value === null ? open : plot.valToPos(value, "y", true));
    const [top, bottom] = [height(band.high, plot.bbox.top), height(band.low, plot.bbox.top + plot.bbox.height)];
    const edge = (x, open) => Math.round(x === null ? open : Math.max(left, Math.min(left + width, plot.valToPos(x, "x", true))));
    const [from, to] = [edge(band.from, left), edge(band.to, left + width)];
    // A stretch of one row must still show.
    const shown = to > left && from < left + width;
    paintBox(plot.ctx, ink(band.ink), from, top, shown ? Math.max(to, from + 2 * RATIO) : to, bottom);
  }
}

/** Paints only inside the axes. */
function clipped(plot, draw) {
  const { ctx: context, bbox: { left, top, width, height } } = plot;
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  draw();
  context.restore();
}

function drawRibbon(plot, ribbon) {
  const { top, height } = plot.bbox;
  const edge = (values, open) => ribbon.x.map((x, k) => {
    const [across, up] = pixel(plot, [x, values[k] ?? NaN]);
    return [across, Number.isFinite(up) ? up : open];
  });
  const outline = edge(ribbon.high, top).concat(edge(ribbon.low, top + height).reverse());
  clipped(plot, () => paint(plot.ctx, ink(ribbon.ink), outline, true));
}

/** A reference line with its label. That of a target goes to the right, where the curve has left it. */
function drawRule(plot, rule) {
  const { ctx: context, bbox: { left, top, width, height } } = plot;
  const at = plot.valToPos(rule.value, rule.axis, true);
  const level = rule.axis === "y";
  if (!level && (at < left || at > left + width)) {
    return;
  }
  const style = ink(rule.ink);
  paint(context, style, level ? [[left, at], [left + width, at]] : [[at, top], [at, top + height]]);
  const atLeft = level ? rule.ink !== "ink-target" : at < left + width / 2;
  const x = (level ? left + (atLeft ? 0 : width) : at) + RATIO * (atLeft ? 6 : -6);
  const y = level ? at - 5 * RATIO : top + (atLeft ? height - 8 * RATIO : 14 * RATIO);
  context.save();
  context.font = `600 ${12 * RATIO}px ${FONT}`;
  context.textAlign = atLeft ? "left" : "right";
  context.textBaseline = "alphabetic";
  context.setLineDash([]);
  Object.assign(context, { lineWidth: 3 * RATIO, lineJoin: "round", strokeStyle: getComputedStyle(document.body).backgroundColor, fillStyle: style.stroke });
  context.strokeText(rule.label, x, y);
  context.fillText(rule.label, x, y);
  context.restore();
}

function drawPoints(plot, series) {
  const { min, max } = plot.scales.x;
  series.x.forEach((x, k) => {
    if (series.y[k] !== null && x >= min && x <= max) {
      paintPoint(plot.ctx, ink(series.ink), pixel(plot, [x, series.y[k]]));
    }
  });
}

function seriesOptions(series) {
  const style = ink(series.ink);
  const common = { label: series.label, stroke: style.stroke, width: style.width, dash: style.dash, pxAlign: 0, points: { show: false } };
  if (style.mark === "bars") {
    return { ...common, width: 0, fill: style.fill, paths: uPlot.paths.bars({ size: [0.5, 14] }) };
  }
  if (style.mark === "steps") {
    return { ...common, paths: uPlot.paths.stepped({ align: 1 }) };
  }
  return hasLine(style) ? common : { ...common, paths: () => null };
}

/** Lists the values under the pointer, for each series that has a name of its own. */
function showReadout(plot, readout) {
  const { idx: index, left } = plot.cursor;
  const isSingle = (label) => plot.series.filter((series) => series.label === label).length === 1;
  readout.textContent = index === null ? "" : plot.series
    .map((series, k) => [series.label, plot.data[k][index]])
    .filter(([label, value]) => isSingle(label) && Number.isFinite(value))
    .map(([label, value]) => `${label}: ${formatNumber(value, 6)}`)
    .join("\n");
  const fitsRight = left + readout.offsetWidth + 12 < plot.over.clientWidth;
  readout.style.left = `${fitsRight ? left + 12 : Math.max(0, left - readout.offsetWidth - 12)}px`;
}

/** Puts a plot in an element's frame, which keeps it as its property "plot". */
function mount(element, scales, options, data) {
  const frame = element.querySelector(".plot");
  frame.plot?.destroy();
  frame.plot = new uPlot(
    {
      width: frame.clientWidth,
      height: frame.clientHeight,
      padding: [10, 16, 0, 0],
      legend: { show: false },
      axes: axes(scales),
      ...options,
    },
    data,
    frame,
  );
  return frame.plot;
}

/** Strips share their time, so a zoom in one moves them all. */
function zoomAlong(element, { min, max }) {
  element.closest(".strips")?.querySelectorAll(".plot").forEach(({ plot }) => {
    if (plot && plot.scales.x.min !== null && (plot.scales.x.min !== min || plot.scales.x.max !== max) && element.zoomable) {
      plot.setScale("x", { min, max });
    }
  });
}

function drawChart(element) {
  const chart = embedded(element);
  const ruled = (axis) => chart.rules.filter((rule) => rule.axis === axis).map((rule) => rule.value);
  const data = uPlot.join(chart.series.map((series) => [series.x, series.y]));
  const heights = chart.series.flatMap((series) => series.y).filter(Number.isFinite)
    .concat(ruled("y"), chart.alsoInView.filter(Number.isFinite), chart.bands.flatMap((band) => [band.low, band.high]).filter(Number.isFinite));
  const hasMarks = chart.series.some((series) => hasPoints(ink(series.ink)) || ink(series.ink).mark === "bars");
  const whole = paddedRange(chart.x, data[0].concat(ruled("x")), hasMarks ? 0.05 : 0);
  const isWhole = (low, high) => !(low < high) || (low <= data[0][0] && high >= data[0].at(-1));
  const spacing = (scale) => (scale === "LOGARITHMIC" ? 3 : 1);
  const readout = Object.assign(document.createElement("div"), { className: "readout" });
  const plot = mount(element, chart, {
    series: [{ label: element.querySelector(".x-label").textContent }, ...chart.series.map(seriesOptions)],
    scales: {
      x: { time: false, distr: spacing(chart.x), range: (plot, low, high) => (isWhole(low, high) ? whole : [low, high]) },
      y: { distr: spacing(chart.y), range: paddedRange(chart.y, heights, 0.1) },
    },
    cursor: { y: false, points: { show: false } },
    hooks: {
      drawAxes: [(plot) => {
        drawBands(plot, chart.bands);
        chart.ribbons.forEach((ribbon) => drawRibbon(plot, ribbon));
      }],
      draw: [(plot) => {
        chart.rules.forEach((rule) => drawRule(plot, rule));
        chart.series.filter((series) => hasPoints(ink(series.ink))).forEach((series) => drawPoints(plot, series));
      }],
      setCursor: [(plot) => showReadout(plot, readout)],
      setScale: [(plot, axis) => axis === "x" && zoomAlong(element, plot.scales.x)],
    },
  }, data);
  plot.over.append(readout);
  // The first drawing sets the scale too, and is no zoom.
  element.zoomable = false;
  plot.over.addEventListener("pointerdown", () => (element.zoomable = true));
}

function fitPlots() {
  for (const frame of document.querySelectorAll(".plot")) {
    const size = { width: frame.clientWidth, height: frame.clientHeight };
    if (frame.plot && (frame.plot.width !== size.width || frame.plot.height !== size.height)) {
      frame.plot.setSize(size);
    }
  }
}

function setPrinting(printing) {
  document.documentElement.classList.toggle("printing", printing);
  fitPlots();
}

document.querySelectorAll(".legend i").forEach(drawKey);
document.querySelectorAll(".chart").forEach(drawChart);
new ResizeObserver(fitPlots).observe(document.querySelector("main"));
window.addEventListener("beforeprint", () => setPrinting(true));
window.addEventListener("afterprint", () => setPrinting(false));

