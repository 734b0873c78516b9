// Ranges, ticks and numbers for the plots. A scale is a name from Chart.Scale.

const FONT = getComputedStyle(document.body).fontFamily;

/** A number with at most this many significant digits. */
function formatNumber(value, digits) {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(digits));
  return size > 0 && (size < 1e-4 || size >= 1e9)
    ? short.toExponential().replace("+", "")
    : String(short);
}

/** The span of the values, widened by a share at each end. */
function paddedRange(scale, values, share) {
  if (scale === "LOGARITHMIC") {
    const logs = values.filter((value) => value > 0).map(Math.log10);
    return paddedRange("LINEAR", logs, share).map((log) => 10 ** log);
  }
  const start = scale === "FROM_ZERO" ? 0 : values[0] ?? 0;
  const low = values.reduce((a, b) => Math.min(a, b), start);
  const high = values.reduce((a, b) => Math.max(a, b), start);
  const pad = high > low ? share * (high - low) : Math.abs(high) / 10 || 1;
  return [scale === "FROM_ZERO" && low === 0 ? 0 : low - pad, high + pad];
}

/** At most about this many round values, a step of 1, 2 or 5 times a power of ten apart. */
function evenTicks(low, high, most, leastStep) {
  const wanted = Math.max(leastStep, (high - low) / most);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= wanted);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

function ticks(scale, low, high, most) {
  if (scale !== "LOGARITHMIC" || high < 10 * low) {
    return evenTicks(low, high, most, scale === "WHOLE_NUMBERS" ? 1 : 0);
  }
  const [from, to] = [Math.log10(low), Math.log10(high)];
  const fine = evenTicks(Math.floor(from), to, Infinity, 1)
    .flatMap((power) => [1, 2, 5].map((factor) => factor * 10 ** power))
    .filter((value) => value >= low && value <= high);
  return fine.length <= Math.max(most, 4) ? fine : evenTicks(from, to, most, 1).map((power) => 10 ** power);
}

/** uPlot's options for the two axes. */
function axes(scales) {
  const axis = (scale, room) => ({
    font: `12px ${FONT}`,
    stroke: "#7a8594",
    grid: { stroke: "#7a859429", width: 1, filter: (plot, values) => values },
    ticks: { show: false },
    gap: 4,
    splits: (plot, index, low, high) => ticks(scale, low, high, Math.max(3, room(plot))),
    filter: (plot, values) => values,
    values: (plot, values) => values.map((value) => formatNumber(value, 12)),
  });
  const longest = (labels) => Math.max(0, ...(labels ?? []).map((label) => label.length));
  return [
    { ...axis(scales.x, (plot) => plot.width / 70), size: 22 },
    { ...axis(scales.y, (plot) => plot.height / 30), size: (plot, labels) => Math.max(48, 7 * longest(labels) + 6) },
  ];
}

