// Draws what SetsSection.java describes, for the two parameters that the reader picks.

/**
 * The outline of a region's shadow on two entries of θ, each given as [row, column].
 *
 * In units of each entry's own error bound, the region reaches √(a² + b² + 2abc) along (a, b).
 * Here c = ρσ ± √((1 − ρ²)(1 − σ²)) with the sign of ab, ρ is the rows' correlation in the noise,
 * and σ the columns' in D⁻¹. The outline is the gradient of that reach.
 */
function outline(set, [i, j], [k, l]) {
  const correlation = (matrix, p, q) => matrix[p][q] / Math.sqrt(matrix[p][p]) / Math.sqrt(matrix[q][q]);
  const bound = (row, column) => Math.sqrt(set.noise[row][row] * set.spread[column][column]);
  const [rho, sigma] = [correlation(set.noise, i, k), correlation(set.spread, j, l)];
  const slack = Math.sqrt(Math.max(0, (1 - rho ** 2) * (1 - sigma ** 2)));
  const points = [];
  for (const [quadrant, sign] of [1, -1, 1, -1].entries()) {
    const c = rho * sigma + sign * slack;
    for (let step = 0; step <= 90; step++) {
      const angle = ((quadrant + step / 90) * Math.PI) / 2;
      const [a, b] = [Math.cos(angle), Math.sin(angle)];
      const reach = Math.sqrt(1 + 2 * a * b * c);
      if (reach > 1e-6) {
        points.push([
          set.centre[i][j] + (bound(i, j) * (a + b * c)) / reach,
          set.centre[k][l] + (bound(k, l) * (b + a * c)) / reach,
        ]);
      }
    }
  }
  return points;
}

function drawSets(figure) {
  const { rows, columns, states, sets, points } = embedded(figure);
  const entries = rows.flatMap((_, i) => columns.map((_, j) => [i, j]));
  const name = ([i, j]) =>
    `${j < states ? `A[${i + 1},${j + 1}]` : `B[${i + 1},${j - states + 1}]`}: effect of ${columns[j]} on the next ${rows[i]}`;
  const pickers = [...figure.querySelectorAll("select")];
  for (const picker of pickers) {
    entries.forEach((entry) => picker.add(new Option(name(entry))));
    picker.addEventListener("change", draw);
  }
  pickers[1].selectedIndex = states;
  draw();

  function draw() {
    const pair = pickers.map((picker) => entries[picker.selectedIndex]);
    figure.querySelector(".x-label").textContent = name(pair[0]);
    figure.querySelector(".y-label").textContent = name(pair[1]);
    const outlines = sets.map((set) => outline(set, ...pair));
    const places = points.map(({ theta }) => pair.map(([i, j]) => theta[i][j]));
    const [across, up] = [0, 1].map((axis) =>
      paddedRange("LINEAR", outlines.flat().concat(places).map((point) => point[axis]), 0.06));
    const shapes = (plot) => {
      sets.forEach((set, k) => paint(plot.ctx, ink(set.ink), outlines[k].map((point) => pixel(plot, point)), true));
      points.forEach((point, k) => paintPoint(plot.ctx, ink(point.ink), pixel(plot, places[k])));
    };
    const plot = mount(figure, { x: "LINEAR", y: "LINEAR" }, {
      series: [{}, { paths: () => null, points: { show: false } }],
      scales: { x: { time: false, range: across }, y: { range: up } },
      cursor: { show: false },
      hooks: { draw: [shapes] },
    }, [across, up]);
    plot.outlines = outlines;
  }
}

document.querySelectorAll(".sets").forEach(drawSets);
